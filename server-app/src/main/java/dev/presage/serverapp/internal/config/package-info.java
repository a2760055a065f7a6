/**
 * Reads flags from a TOML file, however an editor saved it, and writes them back in the same form.
 */
@NullMarked
package dev.presage.serverapp.internal.config;

import org.jspecify.annotations.NullMarked;
