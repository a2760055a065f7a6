package dev.presage.snapshot.internal;

import com.artemis.Component;
import dev.presage.pose.internal.Bookkeeping;

/** Keeps a history's storage out of its public API. */
public abstract class HoldsStates extends Component implements Bookkeeping {
    final StateRing states = new StateRing();
}
