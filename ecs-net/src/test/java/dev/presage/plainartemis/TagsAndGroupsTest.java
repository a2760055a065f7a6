package dev.presage.plainartemis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.ArtemisPlugin;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.annotations.All;
import com.artemis.managers.GroupManager;
import com.artemis.managers.TagManager;
import com.artemis.systems.IteratingSystem;
import dev.presage.connection.internal.Manifest;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.PredictedPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagsAndGroupsTest {
    /** A tap takes or drops the lamp, whose holder is in a group that walks uphill. */
    @All({Controls.class, PredictedPose.class})
    static final class LampSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private TagManager tags;
        private GroupManager groups;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap && tags.getEntityId("lamp") == entity) {
                tags.unregister("lamp");
                groups.remove(entity, "lit");
            } else if (controls.get(entity).tap) {
                tags.register("lamp", entity);
                groups.add(entity, "lit");
            }
            poses.get(entity).y += groups.isInGroup(entity, "lit") ? 1 : 0;
        }
    }

    /** A tap lays a mine unless one is out. It lasts for a second. */
    @All(Controls.class)
    static final class MineSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Ships.Shot> ages;
        private Simulation simulation;
        private TagManager tags;
        private GroupManager groups;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap
                    && !tags.isRegistered("mine")
                    && groups.getEntities("mines").isEmpty()) {
                int mine = simulation.spawn(entity);
                ages.create(mine);
                tags.register("mine", mine);
                groups.add(mine, "mines");
            }
            int mine = tags.getEntityId("mine");
            if (mine >= 0 && ++ages.get(mine).age > 60) {
                world.delete(mine);
            }
        }
    }

    private static final NetGame LAMP = rules().simulate(LampSystem::new).build();

    private static NetGameBuilder rules() {
        return Walking.rules().replicateTagsAndGroups();
    }

    private static TagManager tags(World world) {
        return world.getSystem(TagManager.class);
    }

    private static GroupManager groups(World world) {
        return world.getSystem(GroupManager.class);
    }

    @Test
    void whatTheServerGivesAnEntityReachesClientsAndGoesAgain() {
        NetGame game = rules().onStart(world -> {
                    int boss =
                            world.createEntity().edit().add(new PredictedPose()).getEntityId();
                    tags(world).register("boss", boss);
                    groups(world).add(boss, "enemies", "flying");
                })
                .build();
        FakeMatch.of(game).link(Link.BAD).play(match -> {
            FakeClient ann = match.join("ann");
            int boss = tags(match.server()).getEntityId("boss");
            match.run(Duration.ofSeconds(1));
            assertThat(tags(ann.world()).getEntityId("boss")).isNotNegative().isEqualTo(ann.copyOf(boss));
            assertThat(groups(ann.world()).getGroups(ann.copyOf(boss))).containsExactlyInAnyOrder("enemies", "flying");

            tags(match.server()).register("boss", ann.player().entity());
            groups(match.server()).remove(boss, "flying");
            match.run(Duration.ofSeconds(1));
            assertThat(tags(ann.world()).getEntityId("boss")).isEqualTo(ann.entity());
            assertThat(groups(ann.world()).getGroups(ann.copyOf(boss))).containsExactly("enemies");

            match.server().delete(boss);
            match.run(Duration.ofSeconds(1));
            assertThat(groups(ann.world()).getEntities("enemies")).isEmpty();
        });
    }

    @Test
    void aMispredictedChangeIsRolledBack() {
        FakeWorld world = FakeWorld.of(LAMP);
        world.input(Controls.class).tap = true;
        world.ticks(5);
        assertThat(tags(world.world()).getEntityId("lamp")).isEqualTo(world.player());

        world.receive(FakeState.acknowledging(3));

        assertThat(tags(world.world()).isRegistered("lamp")).isFalse();
        assertThat(groups(world.world()).getEntities("lit")).isEmpty();
        assertThat(world.predicted().y).isZero();
    }

    @Test
    void aLonePlayerWhoseRulesUseThemHasNoCorrectionsAndKeepsWhatTheClientAdded() {
        FakeMatch.of(LAMP).link(Walking.roundTrip(300)).play(match -> {
            FakeClient ann = match.join("ann", new Walking.Bot(1));
            match.runUntil(() -> ann.entity() >= 0, Duration.ofSeconds(1));
            groups(ann.world()).add(ann.entity(), "selected");
            match.run(Duration.ofSeconds(10));

            assertThat(ann.corrections()).isEmpty();
            assertThat(groups(ann.world()).isInGroup(ann.entity(), "selected")).isTrue();
            assertThat(groups(match.server()).getEntities("selected")).isEmpty();
        });
    }

    @Test
    void aClientsOwnTagSurvivesRollbacks() {
        FakeMatch.of(rules().build()).play(match -> {
            FakeClient ann = match.join("ann", new Walking.Bot(1));
            match.runUntil(() -> ann.entity() >= 0, Duration.ofSeconds(1));
            tags(ann.world()).register("camera", ann.entity());
            match.run(Duration.ofSeconds(1));

            assertThat(tags(ann.world()).getEntityId("camera")).isEqualTo(ann.entity());
            assertThat(ann.corrections()).isEmpty();
        });
    }

    @Test
    void aReplayDoesNotSeeTheTagOfASpawnThatItHasYetToMake() {
        NetGame game =
                rules().replicate(Ships.Shot.class).simulate(MineSystem::new).build();
        FakeMatch.of(game).link(Walking.roundTrip(300)).play(match -> {
            FakeClient ann = match.join("ann", new Walking.Bot(1));
            for (int mine = 0; mine < 5; mine++) {
                match.runUntil(() -> tags(ann.world()).isRegistered("mine"), Duration.ofSeconds(2));
                match.runUntil(() -> !tags(ann.world()).isRegistered("mine"), Duration.ofSeconds(2));
            }

            assertThat(ann.corrections()).isEmpty();
        });
    }

    @Test
    void aRecordingVerifiesAndShowsThem(@TempDir Path folder) {
        FakeMatch.of(LAMP).record(folder.resolve("lamp.rec")).play(match -> {
            FakeClient ann = match.join("ann");
            match.runToTick(120);
            ann.input(Controls.class).tap = true;
            match.runToTick(240);
        });
        Recording recording = Recording.open(folder.resolve("lamp.rec"));
        World world = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(LAMP, recording))
                .build());

        world.getSystem(Playback.class).seek(200);
        assertThat(groups(world).isInGroup(tags(world).getEntity("lamp"), "lit"))
                .isTrue();
        world.getSystem(Playback.class).seek(100);
        assertThat(tags(world).isRegistered("lamp")).isFalse();
        assertThat(recording.verify(LAMP).isExact()).isTrue();
        world.dispose();
    }

    @Test
    void theManagersAloneLeaveTheSchemaThatRecordingsStore() {
        NetGame game = Walking.rules()
                .simulate(TagManager::new)
                .simulate(GroupManager::new)
                .build();

        assertThat(new Manifest(GameDefinition.of(game), List.of()).lines())
                .isEqualTo(new Manifest(GameDefinition.of(Walking.GAME), List.of()).lines());
    }

    @Test
    void aManagerThatIsNotReplicatedDrawsAWarningUnlessItIsTheServersAlone() {
        NetGame shared = Walking.rules().simulate(TagManager::new).build();
        NetGame serverOnly = Walking.rules().serverOnly(TagManager::new).build();

        FakeWorld.of(shared);
        FakeWorld.of(serverOnly);

        assertThat(GameDefinition.of(shared).warnings())
                .singleElement()
                .asString()
                .contains("replicateTagsAndGroups()");
        assertThat(GameDefinition.of(serverOnly).warnings()).isEmpty();
    }

    @Test
    void aGameMayAddTheManagersItself() {
        NetGame game = rules().simulate(TagManager::new)
                .configure(setup -> setup.builder().with((ArtemisPlugin) builder -> builder.with(new GroupManager())))
                .onJoin((world, player) -> groups(world).add(player.entity(), "players"))
                .build();
        FakeWorld world = FakeWorld.of(game);

        assertThat(groups(world.world()).isInGroup(world.player(), "players")).isTrue();
    }

    @Test
    void namesThatDoNotFitAreReported() {
        NetGame longTag = rules().onJoin((world, player) -> tags(world).register("x".repeat(33), player.entity()))
                .build();
        NetGame longGroup = rules().onJoin((world, player) -> groups(world).add(player.entity(), "x".repeat(97)))
                .build();

        assertThatThrownBy(() -> FakeWorld.of(longTag)).hasStackTraceContaining("A tag of 33 chars is not sent");
        assertThatThrownBy(() -> FakeWorld.of(longGroup)).hasStackTraceContaining("96 chars in all");
    }
}
