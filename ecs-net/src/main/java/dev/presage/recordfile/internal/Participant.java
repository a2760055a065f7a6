package dev.presage.recordfile.internal;

import dev.presage.authority.internal.PlayerView;

/** A player in a recording, with the input that the next one is coded against. */
public final class Participant {
    public final int id;
    public final String name;
    public final int[] held;
    public int pressMask;
    public long press;
    public double viewTick;
    public boolean late;
    public final PlayerView view = new PlayerView();
    public boolean connected = true;

    /** The network id of the entity that the player controls or watches, or 0. */
    public int focus;

    long lagSteps;

    Participant(int id, String name, int[] neutral) {
        this.id = id;
        this.name = name;
        held = neutral.clone();
    }
}
