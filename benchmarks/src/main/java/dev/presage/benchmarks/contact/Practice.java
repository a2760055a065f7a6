package dev.presage.benchmarks.contact;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.demo.kickoff.Kickoff;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.prediction.PredictionSystem;
import dev.presage.transport.Link;
import java.util.List;

/** Kickoff with play that never stops, which every scene here starts from. */
final class Practice {
    static final int FRAME_RATE = 144;

    private Practice() {}

    static FakeMatch start(Link link, long seed, int crates) {
        return FakeMatch.of(Kickoff.GAME)
                .settings(MatchSettings.defaults()
                        .withSeed(seed)
                        .withOption(Kickoff.PRACTICE, "on")
                        .withOption(Kickoff.CRATES, crates))
                .link(link)
                .seed(seed)
                // As in a real client; the fakes turn them on.
                .clients(plugin -> plugin.diagnostics(false))
                .start();
    }

    static FakeClient join(FakeMatch match, boolean predictingNearby, BaseSystem... systems) {
        return match.connect(
                        "player",
                        Kickoff.GAME,
                        plugin -> plugin.prediction(new PredictionSystem().setPredictingNearby(predictingNearby)),
                        systems)
                .setFrameRate(FRAME_RATE);
    }

    static InputSystem<?> bot(long seed) {
        return Kickoff.GAME.newBot(seed).orElseThrow();
    }

    static IntBag entitiesWith(World world, Class<? extends Component> type) {
        return world.getAspectSubscriptionManager()
                .get(Aspect.all(List.of(type)))
                .getEntities();
    }
}
