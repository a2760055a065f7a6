package dev.presage.game.internal;

import java.util.Arrays;

/** What a world knows of a replicated entity besides its components. It outlives the Artemis id. */
public class NetEntity {
    /** The Artemis id, or -1 once the entity is deleted. */
    public int entity = -1;

    /** Positive once the server has given it; negative while only this client knows the entity. */
    public int networkId;

    /** See {@link Ownership#spawnKey}. */
    public int spawnKey;

    /** The place in {@link NetEntities}' dense list. */
    int index;

    private long countedRun = -1;
    private int draws;
    private int[] actionKinds = new int[0];
    private int actions;

    /** The same on both sides even before the server has confirmed a spawn. */
    public int identity() {
        return spawnKey != 0 ? spawnKey : networkId;
    }

    /** How many random numbers this entity has drawn in this run of a tick. */
    int countDraw(long run) {
        enter(run);
        return draws++;
    }

    /** How many actions of this kind this entity has raised in this run of a tick. */
    int countAction(long run, int kind) {
        enter(run);
        int earlier = 0;
        for (int i = 0; i < actions; i++) {
            earlier += actionKinds[i] == kind ? 1 : 0;
        }
        if (actions == actionKinds.length) {
            actionKinds = Arrays.copyOf(actionKinds, 2 * actions + 2);
        }
        actionKinds[actions++] = kind;
        return earlier;
    }

    private void enter(long run) {
        if (countedRun != run) {
            countedRun = run;
            draws = 0;
            actions = 0;
        }
    }
}
