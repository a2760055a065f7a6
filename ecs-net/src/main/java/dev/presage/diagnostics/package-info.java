/**
 * A check for a game's tests: it plays seeded matches, rolls back on every tick, and names the system after which
 * prediction parts from the server. It runs fake matches, opens no socket, and needs no test framework.
 */
@NullMarked
package dev.presage.diagnostics;

import org.jspecify.annotations.NullMarked;
