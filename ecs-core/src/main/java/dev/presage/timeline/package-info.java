/**
 * A client's two clocks: the predicted one, ahead of the server, and the render one, behind it. Time here comes only
 * from the frames that the game runs.
 */
@NullMarked
package dev.presage.timeline;

import org.jspecify.annotations.NullMarked;
