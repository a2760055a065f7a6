package dev.presage.serverapp.internal.hosting;

import dev.presage.lan.LanDiscovery;
import dev.presage.lan.LanMatch;
import java.util.List;
import java.util.function.IntFunction;

/** Keeps a hosted match's entry in searches of the local network up to date. */
public final class LanListing implements AutoCloseable {
    private final RunningServer server;
    private final IntFunction<LanMatch> entry;
    private final LanDiscovery discovery;
    private int listedPlayers = -1;

    /** @param entry describes the match with a number of players */
    public LanListing(RunningServer server, IntFunction<LanMatch> entry) {
        this.server = server;
        this.entry = entry;
        discovery = LanDiscovery.answerFor(server.address());
        update();
    }

    /** Cheap enough for every frame. */
    public void update() {
        int players = server.status().stats().clients();
        if (players != listedPlayers) {
            listedPlayers = players;
            discovery.publish(List.of(entry.apply(players)));
        }
    }

    @Override
    public void close() {
        discovery.close();
    }
}
