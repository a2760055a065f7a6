/** The machinery of rollback. */
@NullMarked
package dev.presage.prediction.internal;

import org.jspecify.annotations.NullMarked;
