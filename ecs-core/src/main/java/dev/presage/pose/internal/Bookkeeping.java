package dev.presage.pose.internal;

/** Marks a component in which Presage keeps its own record of an entity, as opposed to one of the game's. */
public interface Bookkeeping {}
