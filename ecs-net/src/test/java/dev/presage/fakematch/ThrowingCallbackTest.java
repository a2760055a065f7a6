package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.World;
import dev.presage.client.ConnectionState;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.prediction.PredictedWorld;
import dev.presage.recording.Recording;
import dev.presage.server.NetServer;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host that catches what a callback threw can carry on, with nothing repeated or lost. */
class ThrowingCallbackTest {
    record Note(int number) {}

    private static final class Oops extends RuntimeException {}

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final NetGameBuilder rules = Shooting.rules().serverEvent(Note.class, EventTiming.AT_TICK);
    private final List<Object> heard = new ArrayList<>();
    private int caught;

    @Test
    void everyListenerHearsEachEventAndStateOnce() {
        NetGame game = rules.build();
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.connect("ada", game, plugin -> {});
            client.net().onStateChange(throwing());
            client.net().onStateChange(heard::add);
            client.net().onEvent(Note.class, throwing());
            client.net().onEvent(Note.class, heard::add);
            carryOn(match, SECOND);

            client.player().send(new Note(1));
            client.player().send(new Note(2));
            client.player().kick("");
            carryOn(match, SECOND);

            assertThat(heard)
                    .containsExactly(ConnectionState.CONNECTED, new Note(1), new Note(2), ConnectionState.FAILED);
            assertThat(caught).isPositive();
        });
    }

    @Test
    void effectsRefusalsAndCorrectionsAreToldAsIfNoListenerThrew() {
        List<Object> undisturbed = shootWithAJam(false);

        assertThat(undisturbed).contains("BANG", "cancel BANG", "refused", "CLICK");
        assertThat(shootWithAJam(true)).isEqualTo(undisturbed);
        assertThat(caught).isPositive();
    }

    private List<Object> shootWithAJam(boolean throwing) {
        List<Object> told = new ArrayList<>();
        FakeMatch.of(rules.build()).link(Walking.roundTrip(200)).play(match -> {
            Shooting.Watcher watcher = new Shooting.Watcher();
            FakeClient client = match.join("ada", watcher);
            PredictedWorld predicted = client.world().getSystem(PredictedWorld.class);
            if (throwing) {
                predicted.onEffect(Shooting.Sound.class, (entity, sound) -> {
                    throw new Oops();
                });
                predicted.onRefusedSpawn(throwing());
                predicted.onCorrection(throwing());
            }
            predicted.onCorrection(correction -> told.add(correction.tick()));
            for (int shot = 0; shot < 3; shot++) {
                Shooting.gunOf(match, client).jammed = shot == 1;
                client.input(Walking.Controls.class).tap = true;
                carryOn(match, SECOND);
            }
            told.addAll(watcher.heard);
        });
        return told;
    }

    @Test
    void hooksAndHandlersRunOnceAndLeaveNoGhost() {
        NetGame game = rules.onJoin((world, player) -> {
                    throw new Oops();
                })
                .onJoin((world, player) -> heard.add("join"))
                .clientEvent(Note.class, (world, sender, note) -> {
                    heard.add(note);
                    throw new Oops();
                })
                .onLeave((world, player, reason) -> {
                    throw new Oops();
                })
                .onLeave((world, player, reason) -> heard.add("leave"))
                .build();
        FakeMatch.of(game).link(Link.TYPICAL).play(match -> {
            FakeClient client = match.connect("ada", game, plugin -> {});
            client.net().send(new Note(1));
            client.net().send(new Note(2));
            carryOn(match, SECOND.multipliedBy(4));
            assertThat(client.net().state()).isEqualTo(ConnectionState.CONNECTED);

            client.leave();
            carryOn(match, SECOND);

            assertThat(heard).containsExactly("join", new Note(1), new Note(2), "leave");
            assertThat(match.server().getSystem(Simulation.class).players()).isEmpty();
            assertThat(Shooting.entityCount(match.server())).isZero();
            assertThat(caught).isEqualTo(3);
        });
    }

    @Test
    void aFilterThatThrowsHidesOneEntityAndAListenerThatThrowsSkipsNoTick() {
        NetGame game = rules.visibility((world, player, entity) -> {
                    if (player.name().equals("ada")) {
                        throw new Oops();
                    }
                    return true;
                })
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.connect("ada", game, plugin -> {});
            FakeClient bob = match.connect("bob", game, plugin -> {});
            NetServer server = match.server().getSystem(NetServer.class);
            server.afterTick(tick -> {
                throw new Oops();
            });
            server.afterTick(heard::add);

            carryOn(match, SECOND.multipliedBy(2));

            assertThat(heard)
                    .isEqualTo(LongStream.rangeClosed(1, match.tick()).boxed().toList());
            assertThat(Shooting.entityCount(ada.world())).isEqualTo(1);
            assertThat(Shooting.entityCount(bob.world())).isEqualTo(2);
        });
    }

    @Test
    void aSetupHookThatThrowsOnAClientEndsItsStay() {
        NetGame game = rules.onSetup(world -> {
                    if (!world.getSystem(Simulation.class).isServer()) {
                        throw new Oops();
                    }
                })
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.connect("ada", game, plugin -> {});

            carryOn(match, SECOND);

            assertThat(client.net().status()).contains("could not be set up", "onSetup");
            assertThat(match.server().getSystem(Simulation.class).players()).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"system", "hook", "handler"})
    void anOverflowRemovesThatPlayerAloneAndTheRecordingVerifies(String place, @TempDir Path folder) {
        Consumer<World> flood = world -> world.getSystem(Simulation.class).players().stream()
                .filter(player -> player.name().equals("slow"))
                .forEach(player -> {
                    for (int i = 0; i < 5000; i++) {
                        player.send(new Note(i));
                        world.getMapper(Walking.Taps.class)
                                .get(world.getSystem(Simulation.class)
                                        .players()
                                        .get(0)
                                        .entity())
                                .count++;
                    }
                });
        NetGame game = (switch (place) {
                    case "system" ->
                        rules.serverOnly(() -> new BaseSystem() {
                            @Override
                            protected void processSystem() {
                                flood.accept(world);
                            }
                        });
                    case "hook" -> rules.onJoin((world, player) -> flood.accept(world));
                    default -> rules.clientEvent(Note.class, (world, sender, note) -> flood.accept(world));
                })
                .build();
        Path file = folder.resolve("match.presage");
        FakeMatch.of(game).record(file).play(match -> {
            FakeClient quick = match.join("quick");
            FakeClient slow = match.connect("slow", game, plugin -> {});
            match.run(SECOND);
            if (place.equals("handler")) {
                quick.net().send(new Note(0));
            }
            match.run(SECOND.multipliedBy(3));

            assertThat(match.server().getSystem(Simulation.class).players())
                    .extracting(Player::name)
                    .containsExactly("quick");
            assertThat(slow.net().status()).contains("could not keep up");
        });

        assertThat(Recording.open(file).verify(game).toString()).contains("verifies exactly");
    }

    private static <T> Consumer<T> throwing() {
        return ignored -> {
            throw new Oops();
        };
    }

    private void carryOn(FakeMatch match, Duration length) {
        Duration end = match.elapsed().plus(length);
        while (match.elapsed().compareTo(end) < 0) {
            try {
                match.run(end.minus(match.elapsed()));
            } catch (AssertionError e) {
                Throwable cause = e;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                assertThat(cause).isInstanceOf(Oops.class);
                caught++;
            }
        }
    }
}
