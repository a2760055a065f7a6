/**
 * Finds games, and runs a server world in real time. The stock client uses both to host a match of its own.
 */
@NullMarked
package dev.presage.serverapp.internal.hosting;

import org.jspecify.annotations.NullMarked;
