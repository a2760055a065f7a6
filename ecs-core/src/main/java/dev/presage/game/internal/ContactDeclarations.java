package dev.presage.game.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.NetGameBuilder;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a game has declared about entities that touch.
 *
 * @param rule null unless clients predict what is near them
 */
public record ContactDeclarations(@Nullable Rule rule, List<Ride<?>> rides, List<Stop<?>> stops) {
    public static final ContactDeclarations NONE = new ContactDeclarations(null, List.of(), List.of());

    /** See {@code ContactRule}. */
    public record Rule(float radius, float touchDistance, int limit, NetGameBuilder.Visibility filter) {}

    /** See {@link NetGameBuilder#ridesOn}. */
    public record Ride<T extends Component>(Class<T> type, ToIntFunction<T> carrier) {}

    /** See {@link NetGameBuilder#stopsAt}. */
    public record Stop<T extends Component>(
            Class<? extends Component> projectile, Class<T> target, Predicate<T> isSolid, float distance) {
        public boolean isSolid(World world, int entity) {
            return isSolid.test(world.getMapper(target).get(entity));
        }
    }

    public ContactDeclarations with(Rule nearby) {
        return new ContactDeclarations(nearby, rides, stops);
    }

    public ContactDeclarations with(Ride<?> ride) {
        return new ContactDeclarations(
                rule, Stream.concat(rides.stream(), Stream.of(ride)).toList(), stops);
    }

    public ContactDeclarations with(Stop<?> stop) {
        return new ContactDeclarations(
                rule, rides, Stream.concat(stops.stream(), Stream.of(stop)).toList());
    }

    /** The entity that another rides on, or -1. */
    public int carrierOf(World world, int entity) {
        for (int i = 0; i < rides.size(); i++) {
            int carrier = carrierOf(world, entity, rides.get(i));
            if (carrier >= 0 && carrier != entity) {
                return carrier;
            }
        }
        return -1;
    }

    private static <T extends Component> int carrierOf(World world, int entity, Ride<T> ride) {
        ComponentMapper<T> riders = world.getMapper(ride.type());
        return riders.has(entity) ? ride.carrier().applyAsInt(riders.get(entity)) : -1;
    }
}
