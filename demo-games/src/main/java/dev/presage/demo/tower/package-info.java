/**
 * A climb in 3D, where y is the height. Walking, jumping, crouching and the moving platforms are all predicted. Start
 * at {@link dev.presage.demo.tower.Tower}.
 */
@NullMarked
package dev.presage.demo.tower;

import org.jspecify.annotations.NullMarked;
