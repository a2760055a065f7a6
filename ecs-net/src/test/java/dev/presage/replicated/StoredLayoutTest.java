package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Simulation;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.recording.Verification;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stored recordings keep their layout. Release 0.1.0 made the first, with one that its classes no longer have. */
class StoredLayoutTest {
    private final Recording recording =
            Recording.open(Path.of("src/test/resources/dev/presage/recording/format-1-nested.rec"));

    @Test
    void itStillVerifies() {
        Verification result = recording.verify(Heirloom.GAME);

        assertThat(result.toString()).contains("verifies exactly", "Joins: 2", "Client events: 1");
    }

    @Test
    void itStillPlays() {
        World world = new World(new com.artemis.WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Heirloom.GAME, recording))
                .build());
        List<Heirloom.Scribble> heard = new ArrayList<>();
        world.getSystem(Simulation.class).onEvent(Heirloom.Scribble.class, heard::add);
        world.getSystem(Playback.class).follow(1);
        world.setDelta(0.05f);
        for (int frame = 0; frame < 100; frame++) {
            world.process();
        }

        Heirloom.Kit kit = world.getMapper(Heirloom.Kit.class)
                .get(world.getSystem(Simulation.class).localEntity());
        assertThat(kit.purse.gems).isEqualTo(-100);
        assertThat(heard)
                .singleElement()
                .satisfies(scribble -> assertThat(scribble.ink()).containsExactly(1, -100, 127));
        world.dispose();
    }

    @Test
    void aClientCanStillTakeARecordedPlace() {
        FakeMatch.of(Heirloom.GAME).replay(recording).play(match -> {
            FakeClient bob = match.joinAs(2);
            match.runToTick(recording.lastTick() - 10);

            assertThat(bob.predicted().x).isGreaterThan(50);
        });
    }

    @Test
    void oneOfFormat2WithCollectionsVerifies() {
        Recording collections = Recording.open(Path.of("src/test/resources/dev/presage/recording/format-2.rec"));

        assertThat(collections.verify(Hoards.STORED).toString())
                .contains("verifies exactly", "Joins: 2", "Client events: 1");
    }

    @Test
    void andPlays() {
        Recording collections = Recording.open(Path.of("src/test/resources/dev/presage/recording/format-2.rec"));
        World world = new World(new com.artemis.WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Hoards.STORED, collections))
                .build());
        world.getSystem(Playback.class).follow(1);
        world.getSystem(Playback.class).seek(collections.lastTick());
        int ann = world.getSystem(Simulation.class).localEntity();

        FakeMatch.of(Hoards.STORED).replay(collections).play(match -> {
            World server = match.runToEnd().server();
            Hoards.Hoard simulated = server.getMapper(Hoards.Hoard.class)
                    .get(server.getSystem(Simulation.class).players().get(0).entity());
            assertThat(simulated.items).isNotEmpty();
            assertThat(world.getMapper(Hoards.Hoard.class).get(ann)).hasToString(simulated.toString());
        });
        world.dispose();
    }
}
