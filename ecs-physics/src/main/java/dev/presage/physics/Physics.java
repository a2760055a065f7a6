package dev.presage.physics;

import dev.presage.game.NetGameBuilder;

/** The settings of a game's physics, and the way to add it to the game. Immutable. */
public final class Physics {
    private static final int DEFAULT_ITERATIONS = 40;
    private static final int DEFAULT_STEP_RATE = 60;

    final double unitsPerMetre;
    final float gravityX;
    final float gravityY;
    final int iterations;
    final int stepRate;

    private Physics(double unitsPerMetre, float gravityX, float gravityY, int iterations, int stepRate) {
        this.unitsPerMetre = unitsPerMetre;
        this.gravityX = gravityX;
        this.gravityY = gravityY;
        this.iterations = iterations;
        this.stepRate = stepRate;
    }

    /**
     * Physics without gravity. Every length and speed that a game gives or reads is in its own units.
     *
     * @param unitsPerMetre about the size of a character, which scales the solver's tolerances
     */
    public static Physics ofUnitsPerMetre(float unitsPerMetre) {
        if (!(unitsPerMetre > 0 && Float.isFinite(unitsPerMetre))) {
            throw new IllegalArgumentException("There are " + unitsPerMetre
                    + " units to a metre. Give a number above 0, such as the size of a character.");
        }
        return new Physics(unitsPerMetre, 0, 0, DEFAULT_ITERATIONS, DEFAULT_STEP_RATE);
    }

    /** In units a second squared. */
    public Physics withGravity(float x, float y) {
        if (!Float.isFinite(x + y)) {
            throw new IllegalArgumentException("Gravity is (" + x + ", " + y + "). Give finite numbers.");
        }
        return new Physics(unitsPerMetre, x, y, iterations, stepRate);
    }

    /** The solver's passes over the contacts in each step; 40 by default. Stacks need many, and a top-down game few. */
    public Physics withIterations(int perStep) {
        return new Physics(unitsPerMetre, gravityX, gravityY, requirePositive("iteration count", perStep), stepRate);
    }

    /** Divides each tick so that there are at least this many steps a second; 60 by default. Fast bodies need more. */
    public Physics withStepRate(int perSecond) {
        return new Physics(unitsPerMetre, gravityX, gravityY, iterations, requirePositive("step rate", perSecond));
    }

    /**
     * Replicates this package's components, and adds {@link PhysicsSystem} after the simulation systems declared so far.
     *
     * @return the same builder
     */
    public NetGameBuilder addTo(NetGameBuilder rules) {
        return rules.replicate(RigidBody.class)
                .replicate(Collider.class)
                .replicate(Contacts.class)
                .simulate(() -> new PhysicsSystem(this));
    }

    private static int requirePositive(String name, int value) {
        if (value < 1) {
            throw new IllegalArgumentException("The " + name + " is " + value + ". Give 1 or more.");
        }
        return value;
    }
}
