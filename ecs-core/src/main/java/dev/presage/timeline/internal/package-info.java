/** A client's clocks. */
@NullMarked
package dev.presage.timeline.internal;

import org.jspecify.annotations.NullMarked;
