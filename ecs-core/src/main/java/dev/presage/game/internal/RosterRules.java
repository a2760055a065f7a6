package dev.presage.game.internal;

import com.artemis.Component;
import com.artemis.World;
import dev.presage.game.NetGameBuilder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a game declares about its players.
 *
 * @param data the components of each player's data entity; with none, there is no such entity
 */
public record RosterRules(
        List<Class<? extends Component>> data, @Nullable JoinRequest<?> joinRequest) {
    /**
     * What clients send when they join.
     *
     * @param fallback stands in for a client that sends nothing
     * @param <T> the request's record
     */
    public record JoinRequest<T extends Record>(Class<T> type, T fallback, NetGameBuilder.JoinCheck<T> check) {
        public Optional<String> refusal(World world, String name, Record request) {
            return check.refusal(world, name, type.cast(request));
        }
    }

    public <T extends Component> @Nullable T dataOf(World world, int entity, Class<T> type) {
        if (!data.contains(type)) {
            throw new IllegalArgumentException(type.getSimpleName() + " is not a player's data. Add playerData("
                    + type.getSimpleName() + ".class) to the game.");
        }
        return entity < 0 ? null : world.getMapper(type).get(entity);
    }

    public JoinRequest<?> requireJoinRequest(Class<?> type) {
        if (joinRequest == null || joinRequest.type() != type) {
            throw new IllegalArgumentException(type.getSimpleName()
                    + " is not the game's join request. Declare it with joinRequest(...) in the game.");
        }
        return joinRequest;
    }
}
