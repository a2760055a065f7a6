package dev.presage.interpolation.internal;

import com.artemis.Component;

/** On a remote entity: which of its states its components hold. */
public final class Shown extends Component {
    public long stateTick = Long.MIN_VALUE;
}
