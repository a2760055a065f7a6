/**
 * How states are stored. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.snapshot.internal;

import org.jspecify.annotations.NullMarked;
