/** Arithmetic on poses that the systems share. */
@NullMarked
package dev.presage.pose.internal;

import org.jspecify.annotations.NullMarked;
