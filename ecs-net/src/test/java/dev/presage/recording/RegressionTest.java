package dev.presage.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.FakeMatchBuilder;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGame;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A recording as a test: loaded into a fake match, with the old rules or the fixed ones. */
class RegressionTest {
    /** What prediction needs, and the buggy game forgets to replicate. */
    public static final class Boost extends Component {
        @Replicated
        public int ticks;
    }

    /** Pushes a soldier on for a while after each shot. */
    @All({Skirmish.Controls.class, PredictedPose.class})
    public static final class BoostSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Skirmish.Controls> controls;

        @Wire
        private ComponentMapper<Boost> boosts;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            Boost boost = boosts.create(entity);
            boost.ticks = controls.get(entity).fire ? 10 : Math.max(0, boost.ticks - 1);
            poses.get(entity).y += boost.ticks;
        }
    }

    private static final NetGame BUGGY =
            Skirmish.rules().simulate(BoostSystem::new).build();
    private static final NetGame FIXED = Skirmish.rules()
            .simulate(BoostSystem::new)
            .replicate(Boost.class)
            .version("2")
            .build();

    @TempDir
    Path folder;

    private Recording recording;

    @BeforeEach
    void record() {
        Path file = folder.resolve("report.rec");
        FakeMatch.of(BUGGY).link(Link.BAD).record(file).play(match -> {
            FakeClient ann = match.join("ann", new Skirmish.Bot(1));
            FakeClient bob = match.run(Duration.ofSeconds(1)).join("bob", new Skirmish.Bot(2));
            Skirmish.say(ann, "hi");
            match.run(Duration.ofSeconds(10));
            bob.leave();
            match.run(Duration.ofSeconds(2));
        });
        recording = Recording.open(file);
    }

    @Test
    void aRecordedPlayerRubberBandsWithTheBug() {
        FakeMatch.of(BUGGY).replay(recording).link(Walking.roundTrip(100)).play(match -> {
            FakeClient bob = match.joinAs(2);

            match.run(Duration.ofSeconds(9));

            assertThat(bob.corrections()).hasSizeGreaterThan(10);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void andNoLongerOnceItIsFixed(boolean encrypted) {
        FakeMatchBuilder setup = FakeMatch.of(FIXED).replay(recording).link(Walking.roundTrip(100));
        (encrypted ? setup.encrypted() : setup).play(match -> {
            FakeClient bob = match.joinAs(2);
            List<String> heard = new ArrayList<>();
            bob.net().onEvent(Skirmish.Heard.class, event -> heard.add(event.text()));

            match.run(Duration.ofSeconds(9));

            assertThat(bob.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(bob.player().name()).isEqualTo("bob");
            assertThat(bob.predicted().distanceTo(new Pose())).isGreaterThan(100);
            assertThat(bob.corrections()).isEmpty();
            assertThat(heard).containsExactly("hi");
            match.runToEnd();
            assertThat(bob.net().status()).contains("The recorded player left here.");
        });
    }

    @Test
    void aBugReportBecomesATest() {
        Path file = recording.path();
        Recording report = Recording.open(file);

        FakeMatch.of(FIXED).replay(report).play(match -> {
            FakeClient bob = match.joinAs(2); // the id that the replay window shows
            match.runToTick(600);
            assertThat(bob.corrections()).isEmpty();
        });
    }

    @Test
    void clientsInRecordedPlacesDoNotSteerTheServer() {
        List<Map<String, Object>> ends = new ArrayList<>();
        FakeMatch.of(BUGGY)
                .replay(recording)
                .play(match -> ends.add(Witness.describe(match.runToEnd().server())));
        FakeMatch.of(BUGGY).replay(recording).link(Link.BAD).play(match -> {
            FakeClient ann = match.joinAs(1);
            Skirmish.say(match.joinAs(2), "kick me");
            ann.leave();
            ends.add(Witness.describe(match.runToEnd().server()));
        });

        assertThat(ends.get(1)).isEqualTo(ends.get(0));
    }

    @Test
    void mistakesAreExplained() {
        FakeMatch.of(BUGGY).replay(recording).play(match -> {
            assertThatThrownBy(() -> match.join("eve")).hasMessageContaining("joinAs");
            assertThatThrownBy(() -> match.joinAs(3)).hasMessageContaining("no player 3");
            assertThatThrownBy(() -> match.runToTick(100_000)).hasMessageContaining("past the recording's last");
            match.runToTick(400);
            assertThatThrownBy(() -> match.joinAs(1)).hasMessageContaining("has passed");
            assertThatThrownBy(() -> match.runToTick(399)).hasMessageContaining("has passed");
        });
        FakeMatch.of(BUGGY)
                .play(match -> assertThatThrownBy(match::runToEnd).hasMessageContaining("replays no recording"));
    }
}
