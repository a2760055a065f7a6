package dev.presage.game.internal;

import com.artemis.World;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A declared event.
 *
 * @param handler present if clients send it, null if the server does
 * @param <T> the event's record
 */
public record EventType<T extends Record>(
        Class<T> type, EventTiming timing, NetGameBuilder.@Nullable EventHandler<T> handler) {
    public boolean isFromClient() {
        return handler != null;
    }

    public String name() {
        return (isFromClient() ? "client event " : "server event ") + type.getSimpleName();
    }

    public void handle(World world, Player sender, Record event) {
        Objects.requireNonNull(handler).onEvent(world, sender, type.cast(event));
    }
}
