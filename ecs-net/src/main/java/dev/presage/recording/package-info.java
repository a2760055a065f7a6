/**
 * Recorded matches: opening one, simulating it again to compare, and playing it in a world that a renderer can draw.
 * {@code ServerPlugin.record} writes them, and {@code FakeMatch} turns them into tests.
 */
@NullMarked
package dev.presage.recording;

import org.jspecify.annotations.NullMarked;
