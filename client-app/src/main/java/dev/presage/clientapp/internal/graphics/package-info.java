/**
 * The GLFW window and the OpenGL 3.3 canvas. Only this package calls LWJGL, so that a headless client never loads it.
 */
@NullMarked
package dev.presage.clientapp.internal.graphics;

import org.jspecify.annotations.NullMarked;
