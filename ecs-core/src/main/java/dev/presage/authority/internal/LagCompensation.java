package dev.presage.authority.internal;

import com.artemis.Component;

/** The past, as it was sent to onlookers. */
@FunctionalInterface
public interface LagCompensation {
    /** Writes a component as it was drawn at a fractional tick, or returns false if the entity then had none. */
    boolean read(ServerEntity entity, int componentIndex, double viewTick, Component result);
}
