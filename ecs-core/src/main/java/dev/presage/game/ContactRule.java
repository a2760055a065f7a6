package dev.presage.game;

/**
 * Which entities a client predicts besides its own, so that its player can touch them. Give it to {@link
 * NetGameBuilder#predictNearby(ContactRule)}. Immutable.
 *
 * <p>An entity stays predicted for a second after it last met the rule. One that a server-only system keeps moving is
 * never chosen, since no client could predict it.
 */
public final class ContactRule {
    private static final int DEFAULT_LIMIT = 64;
    private static final int MAX_LIMIT = 120;

    final float radius;
    final float touchDistance;
    final int limit;
    final NetGameBuilder.Visibility filter;

    private ContactRule(float radius, float touchDistance, int limit, NetGameBuilder.Visibility filter) {
        if (!(radius > 0) || !(touchDistance >= 0)) {
            throw new IllegalArgumentException("The contact radius is " + radius + " and the touching distance "
                    + touchDistance + ". Choose a radius above zero, and a distance of zero or more.");
        }
        if (limit < 1 || limit > MAX_LIMIT) {
            throw new IllegalArgumentException(
                    "The contact limit is " + limit + ". Choose from 1 to " + MAX_LIMIT + " entities.");
        }
        this.radius = radius;
        this.touchDistance = touchDistance;
        this.limit = limit;
        this.filter = filter;
    }

    /** Entities with a pose this near the player's own, centre to centre. */
    public static ContactRule within(float units) {
        return new ContactRule(units, units / 4, DEFAULT_LIMIT, (world, player, entity) -> true);
    }

    /** Whatever is this near a predicted entity is predicted with it; a quarter of the radius by default. */
    public ContactRule touching(float units) {
        return new ContactRule(radius, units, limit, filter);
    }

    /** The most that this rule has one client predict, nearest first: up to 120, and 64 by default. */
    public ContactRule limit(int entities) {
        return new ContactRule(radius, touchDistance, entities, filter);
    }

    /** Leaves out the entities that the filter rejects, in place of any filter given before. They stay visible. The server asks it at every snapshot. */
    public ContactRule only(NetGameBuilder.Visibility wanted) {
        return new ContactRule(radius, touchDistance, limit, wanted);
    }
}
