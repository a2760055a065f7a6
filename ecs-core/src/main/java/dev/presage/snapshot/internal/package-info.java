/** How states are stored. */
@NullMarked
package dev.presage.snapshot.internal;

import org.jspecify.annotations.NullMarked;
