/**
 * Where an entity is for gameplay, and where it is drawn. Nothing flows from the second back into the first.
 */
@NullMarked
package dev.presage.pose;

import org.jspecify.annotations.NullMarked;
