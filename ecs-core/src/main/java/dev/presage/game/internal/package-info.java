/** The tick loop and the bookkeeping that both sides share. */
@NullMarked
package dev.presage.game.internal;

import org.jspecify.annotations.NullMarked;
