package dev.presage.game.internal;

import com.artemis.World;
import dev.presage.game.Player;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a game declares about its levels, besides the hooks that build them.
 *
 * @param keptEvents those that belong to no level
 */
public record LevelRules(
        List<BiConsumer<World, Player>> loadedHooks,
        @Nullable ToLongFunction<World> checksum,
        Set<Class<? extends Record>> keptEvents) {
    public boolean keeps(EventType<?> type) {
        return keptEvents.contains(type.type());
    }
}
