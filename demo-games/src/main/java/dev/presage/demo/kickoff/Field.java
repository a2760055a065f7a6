package dev.presage.demo.kickoff;

import dev.presage.demo.common.Angles;
import dev.presage.physics.Collider;
import dev.presage.physics.Obstacle;
import dev.presage.pose.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The field's geometry. Its centre is at the origin, and its goals are at the two ends of the x axis. */
public final class Field {
    public static final float HALF_WIDTH = 600;
    public static final float HALF_HEIGHT = 350;
    public static final float GOAL_HALF_WIDTH = 110;
    public static final float GOAL_DEPTH = 64;
    /** How far along each side a corner is cut off, so that the ball cannot be trapped in it. */
    public static final float CORNER = 80;

    /** Farther than any two things on the field are apart. A shot crosses it in a second, so all of it is predicted. */
    static final float REACH = 1600;

    static final int MAX_CRATES = 100;

    /** Far more than anything moves in one step. */
    private static final float WALL = 200;

    /** The width of the slope along the boards, which brings the ball out to where an athlete can get behind it. */
    private static final float BANK = 40;

    private static final float CRATE_SPACING = 64;
    private static final int FORMATION_ROWS = 7;
    private static final int FORMATION_COLUMNS = 6;

    /** A place on the field. */
    public record Spot(float x, float y) {}

    private Field() {}

    public static List<Obstacle> walls(Pitch pitch) {
        List<Obstacle> walls = new ArrayList<>();
        for (Spot spot : pitch.bumpers()) {
            Collider bumper = new Collider().circle(Pitch.BUMPER_RADIUS);
            bumper.restitution = 1;
            walls.add(new Obstacle(bumper, spot.x, spot.y, 0));
        }
        for (int side = -1; side <= 1; side += 2) {
            walls.add(box(0, side * (HALF_HEIGHT + WALL / 2), 2 * (HALF_WIDTH + WALL), WALL));
            walls.add(box(side * (HALF_WIDTH + GOAL_DEPTH + WALL / 2), 0, WALL, 2 * HALF_HEIGHT));
            for (int half = -1; half <= 1; half += 2) {
                walls.add(box(side * (HALF_WIDTH + WALL / 2), half * (GOAL_HALF_WIDTH + WALL), WALL, 2 * WALL));
                float diamond = CORNER * (float) Math.sqrt(2);
                walls.add(new Obstacle(
                        new Collider().box(diamond, diamond),
                        side * HALF_WIDTH,
                        half * HALF_HEIGHT,
                        (float) Math.PI / 4));
            }
        }
        return walls;
    }

    /** The team that scores with the ball here, wholly over a goal line, or null. */
    static @Nullable Team scorerAt(Pose ball) {
        if (Math.abs(ball.x) < HALF_WIDTH + Ball.RADIUS) {
            return null;
        }
        return ball.x > 0 ? Team.BLUE : Team.ORANGE;
    }

    /** Which way the ground slopes along x, as -1, 0 or 1. The goals and the edges of the field rise outwards. */
    static float downhillX(Pose ball) {
        boolean banked = Math.abs(ball.x) > HALF_WIDTH - BANK && Math.abs(ball.y) > GOAL_HALF_WIDTH;
        return banked || isAtCorner(ball) || scorerAt(ball) != null ? -Math.signum(ball.x) : 0;
    }

    /** As {@link #downhillX}, along y. */
    static float downhillY(Pose ball) {
        return Math.abs(ball.y) > HALF_HEIGHT - BANK || isAtCorner(ball) ? -Math.signum(ball.y) : 0;
    }

    private static boolean isAtCorner(Pose ball) {
        return Math.abs(ball.x) + Math.abs(ball.y) > HALF_WIDTH + HALF_HEIGHT - CORNER - 1.5f * BANK;
    }

    /** Where a team's athletes stand at a kickoff, from the middle outwards and then backwards. */
    static Spot formation(Team team, int place) {
        int row = place % FORMATION_ROWS;
        int column = place / FORMATION_ROWS % FORMATION_COLUMNS;
        int rank = (row + 1) / 2;
        float back = 200 + 64 * column + (rank % 2) * 32;
        return new Spot(-team.attack() * back, team.attack() * (row % 2 == 0 ? -90 : 90) * rank);
    }

    /** Places for crates, in pairs that mirror each other so that neither team is favoured. */
    static List<Spot> crateSpots(Pitch pitch, long seed) {
        List<Spot> half = new ArrayList<>();
        for (float x = CRATE_SPACING / 2; x < HALF_WIDTH - CORNER; x += CRATE_SPACING) {
            for (float y = CRATE_SPACING; y < HALF_HEIGHT - Crate.SIDE; y += CRATE_SPACING) {
                half.add(new Spot(x, y));
                half.add(new Spot(x, -y));
            }
        }
        half.removeIf(Field::isAtKickoffPlace);
        half.removeIf(spot -> pitch.bumpers().stream()
                .anyMatch(bumper -> Angles.length(bumper.x - spot.x, bumper.y - spot.y)
                        < Pitch.BUMPER_RADIUS + 0.75f * Crate.SIDE));
        // The order that Random gives is specified, so a recording meets the same crates on any JDK.
        Collections.shuffle(half, new Random(seed));
        List<Spot> spots = new ArrayList<>();
        for (Spot spot : half) {
            spots.add(spot);
            spots.add(new Spot(-spot.x, -spot.y));
        }
        return spots;
    }

    /** Whether a crate would be in the way of a team's first three. */
    private static boolean isAtKickoffPlace(Spot crate) {
        return IntStream.range(0, 3)
                .mapToObj(place -> formation(Team.ORANGE, place))
                .anyMatch(spot -> Angles.length(spot.x - crate.x, spot.y - crate.y) < Athlete.RADIUS + Crate.SIDE);
    }

    private static Obstacle box(float x, float y, float width, float height) {
        return new Obstacle(new Collider().box(width, height), x, y, 0);
    }
}
