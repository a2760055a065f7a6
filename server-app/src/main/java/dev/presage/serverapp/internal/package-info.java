/**
 * The stock server's command line: its settings, and the commands that run a match and issue keys and tokens.
 */
@NullMarked
package dev.presage.serverapp.internal;

import org.jspecify.annotations.NullMarked;
