package dev.presage.clientapp.internal.session;

import dev.presage.client.ClientPlugin;
import dev.presage.game.NetGame;
import dev.presage.security.ConnectToken;
import dev.presage.transport.Link;
import org.jspecify.annotations.Nullable;

/** Where and how to connect. */
public record ServerTarget(
        String address, Link link, @Nullable ConnectToken token) {
    public ClientPlugin plugin(NetGame game) {
        ClientPlugin plugin = ClientPlugin.connect(game, address).link(link);
        return token == null ? plugin : plugin.token(token);
    }
}
