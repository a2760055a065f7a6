/**
 * What the demo games share, and what the stock server and client understand in any game: names and the marker of
 * server-driven characters.
 */
@NullMarked
package dev.presage.demo.common;

import org.jspecify.annotations.NullMarked;
