/**
 * What the stock server and client share as programs: exit codes, error messages, logging and stopping on a signal.
 */
@NullMarked
package dev.presage.serverapp.internal.cli;

import org.jspecify.annotations.NullMarked;
