package dev.presage.demo.tower;

/** What simulation raises on the local player. */
public enum TowerEffect {
    JUMP,
    LAND,
    SUMMIT
}
