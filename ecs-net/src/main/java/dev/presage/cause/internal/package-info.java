/**
 * Finds the causes of live corrections. While diagnostics are on, both sides keep hashes of what each system did to a
 * player's predicted entities; after a correction the client sends its hashes, and the server says where they part
 * from its own. It reads the worlds and never changes them.
 */
@NullMarked
package dev.presage.cause.internal;

import org.jspecify.annotations.NullMarked;
