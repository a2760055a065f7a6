package dev.presage.interpolation.internal;

import com.artemis.Component;
import dev.presage.pose.internal.Bookkeeping;
import dev.presage.snapshot.internal.StateRing;

/** On a remote entity: what the last frame showed of it, and which states that came from. */
public final class InterpolationState extends Component implements Bookkeeping {
    /** The oldest state that it had while the render time lay before them all. */
    long firstTick = Long.MAX_VALUE;

    /** The state that its components hold. */
    long stateTick = Long.MIN_VALUE;

    /** The last render tick that had no newer state to blend fields towards. */
    double heldThroughTick = Double.NEGATIVE_INFINITY;

    final Arc arc = new Arc();
    boolean hasArc;

    /** The oldest and newest states that the arc was fitted to. Sorting a state in changes one of them. */
    long oldestFittedTick = Long.MIN_VALUE;

    long newestFittedTick = Long.MIN_VALUE;

    /** Whether the arc ends at what was then the newest state. */
    boolean guessing;

    double fadeSeconds;

    /** The state to show: the newest at or before a tick, or the oldest if that one is forgotten. -1 before a spawn. */
    public int indexAt(StateRing states, double tick) {
        int index = states.indexAt(tick);
        if (index >= 0 || states.size() == 0) {
            return index;
        }
        firstTick = Math.min(firstTick, states.tick(0));
        return firstTick < states.tick(0) ? 0 : -1;
    }
}
