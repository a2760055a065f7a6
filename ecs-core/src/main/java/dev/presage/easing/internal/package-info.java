/** The fading offsets that keep a drawn pose from jumping. */
@NullMarked
package dev.presage.easing.internal;

import org.jspecify.annotations.NullMarked;
