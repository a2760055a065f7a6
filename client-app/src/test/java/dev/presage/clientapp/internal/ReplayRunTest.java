package dev.presage.clientapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.GameView;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayRunTest {
    private static final NetGame GAME = NetGame.named("statue")
            .onStart(world -> world.edit(world.create()).create(PredictedPose.class))
            .onJoin((world, player) -> player.spawn())
            .build();

    private static final class SpriteView implements GameView, EntitySubscription.SubscriptionListener {
        int sprites;

        @Override
        public String gameName() {
            return GAME.name();
        }

        @Override
        public void initialize(World world) {
            world.getAspectSubscriptionManager()
                    .get(Aspect.all(List.of(VisualPose.class)))
                    .addSubscriptionListener(this);
        }

        @Override
        public void inserted(IntBag entities) {
            sprites += entities.size();
        }

        @Override
        public void removed(IntBag entities) {
            sprites -= entities.size();
        }

        @Override
        public void draw(Canvas canvas) {}
    }

    @Test
    void aViewHearsOfTheEntitiesThatARecordingStartsWith(@TempDir Path folder) {
        Path file = folder.resolve("match.rec");
        FakeMatch.of(GAME).record(file).play(match -> {
            match.join("ada");
            match.run(Duration.ofMillis(100));
        });
        Recording recording = Recording.open(file);
        SpriteView view = new SpriteView();

        World world = ReplayRun.worldOf(PlaybackPlugin.of(GAME, recording), view);

        assertThat(view.sprites).isEqualTo(1);
        world.getSystem(Playback.class).seek(recording.lastTick() - 1);
        assertThat(view.sprites).isEqualTo(2);
        world.dispose();
    }
}
