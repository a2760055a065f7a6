/**
 * Starts servers and their clients as processes, and measures them from outside: processor time, memory and the bytes
 * between them. It uses no class of Presage's, so it treats every version and every peer alike.
 */
@NullMarked
package dev.presage.benchmarks.rig;

import org.jspecify.annotations.NullMarked;
