package dev.presage.demo.arena;

/** What simulation raises on the local player, for a flash or a sound that needs no round trip. */
public enum ArenaEffect {
    FIRE,
    BEAM,
    DASH,
    TELEPORT
}
