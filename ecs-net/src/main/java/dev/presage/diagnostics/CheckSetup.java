package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Levels;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import dev.presage.game.internal.GameDefinition;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What all the matches of one check share. */
final class CheckSetup {
    static final Duration JOIN_LIMIT = Duration.ofSeconds(30);

    private static final Link LINK = Link.NONE.withDelay(Duration.ofMillis(25));

    final GameDefinition serverGame;
    final GameDefinition clientGame;
    final MatchSettings settings;
    final LevelData level;

    private final List<Supplier<? extends BaseSystem>> frameSystems;

    CheckSetup(
            GameDefinition serverGame,
            GameDefinition clientGame,
            MatchSettings settings,
            List<Supplier<? extends BaseSystem>> frameSystems,
            long firstSeed) {
        this.serverGame = serverGame;
        this.clientGame = clientGame;
        this.settings = settings.withSnapshotRate(settings.tickRate());
        this.frameSystems = List.copyOf(frameSystems);
        level = new LevelData(this, firstSeed);
    }

    /** What the game has been told of its declaration. Some of that comes only as it runs. */
    List<String> warnings() {
        return Stream.concat(serverGame.warnings().stream(), clientGame.warnings().stream())
                .distinct()
                .toList();
    }

    FakeMatch start(long seed) {
        return FakeMatch.of(serverGame)
                .seed(seed)
                .link(LINK)
                .settings(settings.withSeed(settings.seed() + seed))
                .start();
    }

    FakeClient connect(FakeMatch match, String name, List<BaseSystem> more) {
        BaseSystem[] systems = Stream.concat(frameSystems.stream().map(Supplier::get), more.stream())
                .toArray(BaseSystem[]::new);
        return match.connect(name, clientGame, plugin -> plugin.diagnostics(false), systems)
                .setFrameRate(settings.tickRate());
    }

    /** Runs the match until a client has joined and built the level. */
    static void awaitLevel(FakeMatch match, FakeClient client) {
        Levels levels = client.world().getSystem(Simulation.class).levels();
        match.runUntil(() -> !levels.isLoading() || client.net().state() == ConnectionState.FAILED, JOIN_LIMIT);
        if (levels.isLoading()) {
            throw new AssertionError("A client could not join. " + client.net().status());
        }
    }
}
