/**
 * The tick loop and the bookkeeping that both sides share. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.game.internal;

import org.jspecify.annotations.NullMarked;
