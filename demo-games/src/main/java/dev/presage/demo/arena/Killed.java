package dev.presage.demo.arena;

/** One player has killed another, at {@code x}, {@code y}. */
public record Killed(String killer, String victim, float x, float y) {}
