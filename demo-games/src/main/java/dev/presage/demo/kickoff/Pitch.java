package dev.presage.demo.kickoff;

import dev.presage.demo.common.Options;
import dev.presage.game.MatchSettings;
import java.util.List;

/** The two fields. They share the {@link Field}'s outline, and a match plays a round on each. */
public enum Pitch {
    GRASS(0.9f, List.of()),

    /** The ball slides farther, and bounces off bumpers. */
    ICE(
            0.45f,
            List.of(
                    new Field.Spot(-110, -190),
                    new Field.Spot(-110, 190),
                    new Field.Spot(110, -190),
                    new Field.Spot(110, 190)));

    public static final float BUMPER_RADIUS = 30;

    /** The round that is no round. */
    public static final int LOBBY = 0;

    public static final int ROUNDS = 2;

    final float ballDamping;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Field.Spot> bumpers;

    Pitch(float ballDamping, List<Field.Spot> bumpers) {
        this.ballDamping = ballDamping;
        this.bumpers = bumpers;
    }

    /** From 1, or {@link #LOBBY}. */
    public static int roundOf(MatchSettings settings) {
        return Options.within(settings, Kickoff.ROUND, LOBBY, LOBBY, ROUNDS);
    }

    public static Pitch of(MatchSettings settings) {
        return roundOf(settings) == 2 ? ICE : GRASS;
    }

    public List<Field.Spot> bumpers() {
        return bumpers;
    }
}
