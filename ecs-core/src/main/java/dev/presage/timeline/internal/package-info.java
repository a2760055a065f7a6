/**
 * The clocks' values, as the network layer or a fake sets them. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.timeline.internal;

import org.jspecify.annotations.NullMarked;
