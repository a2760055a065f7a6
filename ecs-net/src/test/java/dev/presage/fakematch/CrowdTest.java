package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ClientStats;
import dev.presage.connection.internal.Protocol;
import dev.presage.event.internal.EventChannel;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import dev.presage.server.NetServer;
import dev.presage.server.ServerStats;
import dev.presage.server.internal.ServerOptions;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Delivery;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server does for the sake of many clients must not change what any of them is sent. */
class CrowdTest {
    private static final int CLIENTS = 3 * 64;

    /** A collection, so that patches are written too. */
    public static final class Trail extends Component {
        @Replicated(maxLength = 8)
        public List<Integer> taps = new ArrayList<>();
    }

    @All({Walking.Taps.class, Trail.class})
    private static final class TrailSystem extends IteratingSystem {
        private ComponentMapper<Walking.Taps> taps;
        private ComponentMapper<Trail> trails;

        @Override
        protected void process(int entity) {
            if (trails.get(entity).taps.size() < Math.min(8, taps.get(entity).count)) {
                trails.get(entity).taps.add(entity);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void severalThreadsWriteTheSameSnapshotsAsOneAndOnlyTheWorldsCallsTheGame(boolean filtered) {
        assertThat(snapshotsWrittenBy(3, filtered)).hasSize(CLIENTS).isEqualTo(snapshotsWrittenBy(1, filtered));
    }

    @Test
    void eventsAreAcknowledgedWithoutAReliableMessage() {
        FakeMatch.of(Walking.rules()
                        .serverEvent(Note.class, EventTiming.ON_ARRIVAL)
                        .build())
                .link(Link.TYPICAL)
                .play(match -> {
                    FakeClient client = match.join("client", new Walking.Bot(1));
                    match.run(Duration.ofSeconds(1));
                    List<Note> heard = new ArrayList<>();
                    client.net().onEvent(Note.class, heard::add);
                    List<Delivery> up = new ArrayList<>();
                    client.link()
                            .tap(
                                    (delivery, message, length, age) -> up.add(delivery),
                                    (delivery, message, length, age) -> {});

                    // Twice as many as may be unacknowledged.
                    for (int i = 0; i < 2 * EventChannel.MAX_QUEUED_EVENTS; i++) {
                        client.player().send(new Note(i));
                        if (i % 64 == 0) {
                            match.run(Duration.ofMillis(50));
                        }
                    }
                    match.run(Duration.ofSeconds(1));

                    assertThat(heard).hasSize(2 * EventChannel.MAX_QUEUED_EVENTS);
                    assertThat(up).containsOnly(Delivery.UNRELIABLE);
                });
    }

    @Test
    void aFakeMatchCountsTheHeadersOfEachMessage() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client", new Walking.Bot(1));
            match.run(Duration.ofSeconds(3));

            // 60 inputs and 4 pings go up, and 30 snapshots and 4 pongs come down.
            ClientStats stats = client.net().stats();
            assertThat(stats.wireBytesSentPerSecond() - stats.bytesSentPerSecond())
                    .isCloseTo(64 * 60, within(130.0));
            assertThat(stats.wireBytesReceivedPerSecond() - stats.bytesReceivedPerSecond())
                    .isCloseTo(34 * 60, within(130.0));
            ServerStats server = match.server().getSystem(NetServer.class).stats();
            assertThat((server.wireBytesSent() - server.bytesSent()) / 60).isGreaterThan(3 * 34);
        });
    }

    public record Note(int number) {}

    /** A checksum for each client. */
    private static List<Long> snapshotsWrittenBy(int threads, boolean filtered) {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        NetGameBuilder rules = Walking.rules()
                .replicate(Trail.class)
                .simulate(TrailSystem::new)
                .onJoin((world, player) -> {
                    world.edit(player.entity()).create(Trail.class);
                    world.getMapper(PredictedPose.class).get(player.entity()).set(player.id() * 40, 0);
                });
        if (filtered) {
            rules.visibility((world, player, entity) -> {
                callers.add(Thread.currentThread());
                return (player.id() + entity) % 3 != 0;
            });
        }
        List<CRC32> checksums = new ArrayList<>();
        NetGame game = rules.build();
        FakeMatch.of(game)
                .link(Link.TYPICAL)
                .server(server ->
                        ServerOptions.of(server.viewRadius(400).bytesPerSecond(4000)).encodingThreads = threads)
                .clients(ClientPlugin::ignoreRemoteEntities)
                .play(match -> {
                    for (int i = 0; i < CLIENTS; i++) {
                        CRC32 checksum = new CRC32();
                        checksums.add(checksum);
                        match.connect("bot " + i, game, plugin -> {}, new Walking.Bot(i))
                                .link()
                                .tap(
                                        (delivery, message, length, age) -> {},
                                        (delivery, message, length, age) -> checksum.update(
                                                message, 0, (message[0] & 0xFF) < Protocol.FIRST_CONTROL ? length : 0));
                    }
                    match.run(Duration.ofSeconds(2));
                });
        assertThat(callers).isSubsetOf(Thread.currentThread());
        List<Long> values = checksums.stream().map(CRC32::getValue).toList();
        assertThat(values).doesNotHaveDuplicates();
        return values;
    }
}
