package dev.presage.fakeworld;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.ValueProblems;
import java.util.function.BiConsumer;

/** A server that never ticks: it runs the game's join hook, and holds the entities that fake states edit. */
final class StateSource {
    private final World world;
    private final Authority authority;
    private final ServerPlayer player;
    private final int playerNetworkId;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];

    StateSource(GameDefinition game, MatchSettings settings) {
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        authority = Authority.addTo(new Assembly(builder, game, true, ValueProblems.failing()));
        world = new World(builder.build());
        authority.start(settings, 0);
        player = authority.join("player", null, PlayerLink.NONE);
        if (player.entity() < 0) {
            player.spawn();
        }
        playerNetworkId = authority.entities().networkIdOf(player.entity());
    }

    int playerId() {
        return player.id();
    }

    /** Puts the player on a client's roster, with their data as the hooks left it. */
    void list(ClientWorld client) {
        client.roster().addRemote(player.id(), player.name(), player.dataNetworkId());
        if (player.dataEntity() >= 0) {
            authority.engine().rows().capture(player.dataEntity(), row, 0);
            client.engine().rows().blobs().addFrom(authority.engine().rows().blobs(), row, 0);
            client.replica().onState(player.dataNetworkId(), 0, row, 0, false);
            client.engine().rows().apply(client.replica().entities().entityOf(player.dataNetworkId()), row, 0, 0);
        }
        client.roster().tell();
    }

    void send(FakeState state, Replica replica, BlobStore blobs) {
        int networkId = state.networkId == FakeState.PLAYER ? playerNetworkId : state.networkId;
        if (state.despawned) {
            replica.onRemoved(networkId, state.tick);
            return;
        }
        if (authority.entities().ofNetworkId(networkId) == null) {
            authority.numberEntitiesAfter(networkId - 1);
            authority.simulated(world.create());
        }
        int entity = authority.entities().entityOf(networkId);
        for (BiConsumer<World, Integer> edit : state.edits) {
            edit.accept(world, entity);
            authority.engine().mirrors().store(entity);
        }
        authority.engine().rows().capture(entity, row, 0);
        BlobStore sent = authority.engine().rows().blobs();
        blobs.sweepIfDue();
        blobs.addFrom(sent, row, 0);
        sent.sweepIfDue();
        replica.onState(networkId, state.tick, row, 0, state.predicted);
    }
}
