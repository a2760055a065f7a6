package dev.presage.game.internal;

/**
 * Which of Presage's own rules a server follows. A recording is simulated again under those that made it, so a fix that
 * can change a match's result needs a new revision. Recordings store the number.
 */
public record Revision(int number) {
    /** Release 0.1.0. */
    public static final Revision FIRST = new Revision(1);

    public static final Revision CURRENT = new Revision(2);

    boolean checksLinksLast() {
        return number >= 2;
    }

    boolean clearsReferences() {
        return number >= 2;
    }

    boolean letsDeletedEntitiesAct() {
        return number >= 2;
    }

    public boolean keepsReleasedSpawns() {
        return number >= 2;
    }
}
