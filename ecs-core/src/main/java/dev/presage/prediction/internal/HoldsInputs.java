package dev.presage.prediction.internal;

import com.artemis.Component;

/** Keeps the pending inputs' storage out of their public API. */
public abstract class HoldsInputs extends Component {
    final InputRing inputs = new InputRing();
}
