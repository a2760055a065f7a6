package dev.presage.diagnostics;

/** The replicated state of a predicted entity at one moment. Its references are identities, on which both sides agree. */
final class EntityState {
    final int networkId;
    final boolean owned;
    final boolean controlled;
    final int[] row;

    EntityState(int networkId, boolean owned, boolean controlled, int[] row) {
        this.networkId = networkId;
        this.owned = owned;
        this.controlled = controlled;
        this.row = row;
    }
}
