package dev.presage.game.internal;

import com.artemis.BaseSystem;

/** A part of Presage that systems call. It is a system so that Artemis injects its fields, which NullAway cannot see. */
public abstract class Service extends BaseSystem {
    @Override
    protected final void processSystem() {}
}
