/**
 * Rigid bodies in the plane that roll back exactly; start at {@link dev.presage.physics.Physics}. All state is in
 * replicated components, and dyn4j computes each tick from them alone. This package uses only Presage's public API.
 */
@NullMarked
package dev.presage.physics;

import org.jspecify.annotations.NullMarked;
