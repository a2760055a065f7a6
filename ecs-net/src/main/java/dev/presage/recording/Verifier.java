package dev.presage.recording;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.GameRuleException;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntities;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.recordfile.internal.EntityTrack;
import dev.presage.recordfile.internal.Head;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.Replayer;
import dev.presage.recordfile.internal.StateReader;
import dev.presage.recordfile.internal.Step;
import dev.presage.recordfile.internal.WorldCapture;
import dev.presage.replication.internal.ReplicationSettings;
import dev.presage.replication.internal.Replicator;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ValueProblems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs a recording's steps through a server without connections, and compares the states. */
final class Verifier {
    private static final int MAX_DIFFERENCES = 20;
    private static final int MAX_LINE_CHARS = 600;

    private final RecordFile file;
    private final GameDefinition game;
    private final Authority authority;
    private final WorldCapture capture;
    private final List<Verification.Difference> differences = new ArrayList<>();
    private long ticks;
    private long joins;
    private long events;
    private int differenceCount;

    private Verifier(RecordFile file, GameDefinition game, Authority authority) {
        this.file = file;
        this.game = game;
        this.authority = authority;
        capture = new WorldCapture(authority);
    }

    static Verification verify(RecordFile file, GameDefinition declared) {
        GameDefinition game = file.requireSameState(declared);
        Head head = file.head();
        ReplicationSettings defaults = ReplicationSettings.DEFAULT;
        ReplicationSettings options =
                new ReplicationSettings(defaults.viewRadius(), defaults.bytesPerSecond(), head.history());
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        Authority authority = Authority.addTo(new Assembly(builder, game, true, ValueProblems.logOncePerField()));
        World world = new World(builder.build());
        Verifier verifier = new Verifier(file, game, authority);
        try (Replayer replayer = new Replayer(
                file, authority, Replicator.startMatch(world, authority, head.settings(), options, head.startTick()))) {
            return verifier.run(replayer);
        } catch (GameRuleException e) {
            return verifier.differs(
                    authority.engine().tick(),
                    "The rules now fail where the recorded server did not: " + plain(e.getMessage()));
        } finally {
            world.dispose();
        }
    }

    private Verification run(Replayer replayer) {
        for (Step step = replayer.peek(); step != null; step = replayer.peek()) {
            if (step == Step.OUTSIDE_CHANGE) {
                return differs(
                        replayer.tick() + 1,
                        "After tick " + replayer.tick()
                                + ", the program that hosted the match changed its state outside the"
                                + " game's rules, which cannot be replayed. Make such changes in a server-only system, a hook or an event's handler.");
            }
            if (step != Step.FAILURE && step != Step.VIEW && replayer.recordedFailure() != null) {
                return runFailingStep(replayer);
            }
            replayer.run();
            ticks += step == Step.TICK ? 1 : 0;
            joins += step == Step.JOIN ? 1 : 0;
            events += step == Step.EVENT ? 1 : 0;
            if ((step == Step.TICK || step == Step.START) && capture.take() != replayer.recordedHash()) {
                return explain(replayer.tick());
            }
        }
        return exact(replayer, "");
    }

    private Verification runFailingStep(Replayer replayer) {
        try {
            replayer.run();
        } catch (GameRuleException e) {
            return exact(
                    replayer,
                    "\nThe recorded server failed at the end, and the rules fail there again: "
                            + plain(e.getMessage()));
        }
        return differs(
                replayer.tick(),
                "The rules now get past the step at which the recorded server failed: " + replayer.recordedFailure());
    }

    private Verification explain(long tick) {
        BlobStore blobs = new BlobStore(game.schema(), ValueProblems.failing());
        try (StateReader recorded = new StateReader(file, game, blobs)) {
            recorded.seek(tick);
            NetEntities<ServerEntity> entities = authority.entities();
            for (int i = 0; i < entities.size(); i++) {
                EntityTrack track = recorded.table().of(entities.at(i).networkId);
                if (track == null) {
                    add(entities.at(i).networkId, "entity", "absent", "present");
                } else {
                    recorded.requireWellFormed(track.row());
                    new StateComparison(
                                    game.schema(),
                                    blobs,
                                    authority.engine().rows().blobs(),
                                    (slot, one, other) -> false)
                            .list(
                                    track.row(),
                                    0,
                                    capture.words(),
                                    capture.start(i),
                                    (field, was, is) -> add(track.networkId(), field, was, is));
                }
            }
            for (int i = 0; i < recorded.table().size(); i++) {
                int networkId = recorded.table().at(i).networkId();
                if (entities.ofNetworkId(networkId) == null) {
                    add(networkId, "entity", "present", "absent");
                }
            }
        }
        StringBuilder text = new StringBuilder();
        differences.forEach(difference ->
                text.append("  ").append(plain(difference.toString())).append('\n'));
        if (differenceCount > differences.size()) {
            text.append("  and ").append(differenceCount - differences.size()).append(" more\n");
        }
        return differs(
                tick,
                text + "Either the rules have changed, or they read something that a recording cannot hold:"
                        + " the wall clock, unseeded random numbers, or data that the hosting program changes.");
    }

    private void add(int networkId, String field, String recorded, String simulated) {
        if (differenceCount++ < MAX_DIFFERENCES) {
            differences.add(new Verification.Difference(networkId, field, recorded, simulated));
        }
    }

    private Verification exact(Replayer replayer, String ending) {
        return new Verification(
                true,
                replayer.tick(),
                List.of(),
                String.format(
                        Locale.ROOT,
                        "%s verifies exactly: %,d ticks of '%s' (%s). Joins: %,d. Client events: %,d. Late inputs: %,d.%s%s",
                        file.path(),
                        ticks,
                        game.name(),
                        timeOf(replayer.tick()),
                        joins,
                        events,
                        replayer.lateInputs(),
                        ending,
                        notes()));
    }

    private Verification differs(long tick, String explanation) {
        return new Verification(
                false,
                tick,
                differences,
                file.path() + " first differs at tick " + tick + " (" + timeOf(tick) + "):\n" + explanation + notes());
    }

    private String notes() {
        String version = Head.of(game, file.head().settings(), Duration.ZERO, 0).version();
        return (version.equals(file.head().version())
                        ? ""
                        : "\nIt was recorded with version '" + file.head().version() + "' of the game, and this is '"
                                + version + "'.")
                + (file.isCutOff()
                        ? "\nIts tail is cut off after tick " + file.lastTick() + ", as by a crash or a full disk."
                        : "");
    }

    private String timeOf(long tick) {
        long tenths =
                10 * (tick - file.head().startTick()) / file.head().settings().tickRate();
        return String.format(Locale.ROOT, "%d:%02d.%d", tenths / 600, tenths / 10 % 60, tenths % 10);
    }

    private static String plain(@Nullable String text) {
        return PlainText.line(String.valueOf(text), MAX_LINE_CHARS);
    }
}
