package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A member of a team, steered by a player or an {@link Autopilot}. Its pose's angle is where it faces. */
public final class Athlete extends Component {
    public static final float RADIUS = 24;
    public static final float MASS = 4;
    public static final float SPEED = 300;
    public static final float DASH_COOLDOWN_SECONDS = 1.5f;

    @Replicated
    public Team team = Team.BLUE;

    /** It ignores its controls before this tick. The server names it in advance, so a kickoff is predicted. */
    @Replicated
    public long readyTick;

    /** The seconds left of a dash. */
    @Replicated(precision = 0.02f)
    public float dashing;

    @Replicated(precision = 0.02f)
    public float dashCooldown;

    /** The seconds for which a shove leaves it little grip. */
    @Replicated(precision = 0.02f)
    public float staggering;
}
