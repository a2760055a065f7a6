/**
 * Client worlds and the pace at which they run: one for a player, or many for bots. Nothing here draws.
 */
@NullMarked
package dev.presage.clientapp.internal.session;

import org.jspecify.annotations.NullMarked;
