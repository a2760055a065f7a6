package dev.presage.authority.internal;

import org.jspecify.annotations.Nullable;

/**
 * Who is joining a match.
 *
 * @param request what the client sent for the game, if anything
 * @param loading whether the player must wait for {@link Match#setLoaded}, rather than enter the level at once
 */
public record Entrant(
        String name,
        @Nullable String verifiedName,
        @Nullable Record request,
        boolean loading) {}
