package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A player's predicted state. Timers count down in seconds, and only their owner receives them. */
public final class Fighter extends Component {
    @Replicated
    public boolean dashing;

    /** A fresh spawn can be neither hurt nor shoved, until it attacks or the time is up. */
    @Replicated
    public boolean shielded;

    @Replicated(ownerOnly = true)
    public float shieldSeconds;

    @Replicated(ownerOnly = true)
    public float dashCooldown;

    @Replicated(ownerOnly = true)
    public float dashX;

    @Replicated(ownerOnly = true)
    public float dashY;

    @Replicated(ownerOnly = true)
    public float fireCooldown;

    @Replicated(ownerOnly = true)
    public float beamCooldown;

    @Replicated(ownerOnly = true)
    public float tripleShotSeconds;

    /** True for the one tick in which the instant shot is fired. */
    @Replicated(ownerOnly = true)
    public boolean beamFired;

    /** A teleporter acts only on someone who steps onto it, or its two ends would trade them for ever. */
    @Replicated(ownerOnly = true)
    public boolean onTeleporter;
}
