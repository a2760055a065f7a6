/** Draws entities together that are on different timelines: riders with their carriers, and projectiles with their targets. */
@NullMarked
package dev.presage.attachment.internal;

import org.jspecify.annotations.NullMarked;
