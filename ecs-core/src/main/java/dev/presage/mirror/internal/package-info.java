/**
 * State that a game keeps in its own way, such as its position component, tags and groups, mirrored in components that
 * replicate. It knows one entity at a time; the engine decides when to copy, and in which direction.
 */
@NullMarked
package dev.presage.mirror.internal;

import org.jspecify.annotations.NullMarked;
