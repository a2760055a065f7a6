package dev.presage.prediction.internal;

import com.artemis.Component;
import dev.presage.pose.internal.Bookkeeping;

/** Keeps the pending inputs' storage out of their public API. */
public abstract class HoldsInputs extends Component implements Bookkeeping {
    InputRing inputs = new InputRing();
}
