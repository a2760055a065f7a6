package dev.presage.clientapp.internal.session;

import dev.presage.client.ClientPlugin;
import dev.presage.game.NetGame;
import dev.presage.security.ConnectToken;
import dev.presage.transport.Link;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where and how to connect.
 *
 * @param room null for any, or for a server that is one match
 * @param tokens gives the token for a player's name, or null for an open server
 */
public record ServerTarget(
        String address, @Nullable String room, Link link, Function<String, @Nullable ConnectToken> tokens) {
    public ClientPlugin plugin(NetGame game, String name) {
        ClientPlugin plugin = ClientPlugin.connect(game, address).link(link).name(name);
        if (room != null) {
            plugin.room(room);
        }
        ConnectToken token = tokens.apply(name);
        return token == null ? plugin : plugin.token(token);
    }
}
