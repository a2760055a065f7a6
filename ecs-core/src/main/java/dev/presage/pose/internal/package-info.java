/**
 * Arithmetic on poses that the systems share. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.pose.internal;

import org.jspecify.annotations.NullMarked;
