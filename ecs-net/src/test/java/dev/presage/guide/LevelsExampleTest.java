package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import dev.presage.client.NetClient;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.RosterEntry;
import dev.presage.game.Simulation;
import dev.presage.schema.Replicated;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

/** The examples of the page on players and levels. */
class LevelsExampleTest {
    public static final class Seat extends Component {
        @Replicated
        public int team;

        @Replicated
        public boolean ready;
    }

    public record Ticket(int team) {}

    public record Ready() {}

    static final class Terrain extends BaseSystem {
        private String map = "";

        void build(String name) {
            map = name;
        }

        long checksum() {
            return map.hashCode();
        }

        @Override
        protected void processSystem() {}
    }

    private static final NetGame GAME = NetGame.named("lobby")
            .simulate(Terrain::new)
            .playerData(Seat.class)
            .joinRequest(
                    Ticket.class,
                    new Ticket(0),
                    (world, name, ticket) -> ticket.team() == 0 || ticket.team() == 1
                            ? Optional.empty()
                            : Optional.of("Choose team 0 or 1."))
            .onJoin((world, player) -> player.data(Seat.class).team =
                    player.joinRequest(Ticket.class).team())
            .options("map")
            .onSetup(world -> world.getSystem(Terrain.class)
                    .build(world.getSystem(Simulation.class).settings().option("map", "lobby")))
            .levelChecksum(world -> world.getSystem(Terrain.class).checksum())
            .onLoaded((world, player) -> player.spawn())
            .clientEvent(Ready.class, LevelsExampleTest::onReady)
            .build();

    static void onReady(World world, Player sender, Ready ready) {
        Simulation simulation = world.getSystem(Simulation.class);
        sender.data(Seat.class).ready = true;
        if (simulation.players().stream().allMatch(player -> player.data(Seat.class).ready)) {
            simulation.players().forEach(player -> player.data(Seat.class).ready = false);
            simulation.levels().change(simulation.settings().withOption("map", "docks"));
        }
    }

    private final List<String> shown = new ArrayList<>();

    @Test
    void aLobbyMovesOnOnceEveryoneIsReady() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient ann = match.join("ann");
            FakeClient bob = match.connect("bob", GAME, plugin -> plugin.joinRequest(new Ticket(1)));
            List<Runnable> jobs = new ArrayList<>();
            Executor workers = jobs::add;
            World world = ann.world();

            world.getSystem(NetClient.class)
                    .setLevelLoader(
                            settings -> CompletableFuture.supplyAsync(() -> readTextures(settings), workers),
                            this::show);

            match.run(Duration.ofSeconds(1));
            ann.net().send(new Ready());
            bob.net().send(new Ready());
            match.run(Duration.ofSeconds(1));
            drawPlayers(bob.world().getSystem(Simulation.class));
            assertThat(shown).containsExactly("ann, team 0, loading", "bob, team 1");

            jobs.forEach(Runnable::run);
            match.run(Duration.ofSeconds(1));
            assertThat(shown).endsWith("textures of docks");
            assertThat(ann.entity()).isNotNegative();
        });
    }

    private void drawPlayers(Simulation simulation) {
        for (RosterEntry player : simulation.roster().entries()) {
            Seat seat = player.data(Seat.class);
            show(player.name() + (seat == null ? "" : ", team " + seat.team) + (player.isLoading() ? ", loading" : ""));
        }
    }

    private static String readTextures(MatchSettings settings) {
        return "textures of " + settings.option("map", "lobby");
    }

    private void show(String line) {
        shown.add(line);
    }
}
