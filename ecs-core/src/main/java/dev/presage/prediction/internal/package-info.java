/**
 * The machinery of rollback. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.prediction.internal;

import org.jspecify.annotations.NullMarked;
