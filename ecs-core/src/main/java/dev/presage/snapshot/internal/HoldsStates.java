package dev.presage.snapshot.internal;

import com.artemis.Component;

/** Keeps a history's storage out of its public API. */
public abstract class HoldsStates extends Component {
    final StateRing states = new StateRing();
}
