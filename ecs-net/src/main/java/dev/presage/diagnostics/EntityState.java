package dev.presage.diagnostics;

/** The replicated state of a predicted entity at one moment. Its references are identities, on which both sides agree. */
record EntityState(int networkId, boolean owned, boolean controlled, int[] row) {}
