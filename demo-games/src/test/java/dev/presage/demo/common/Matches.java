package dev.presage.demo.common;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.FakeMatchBuilder;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PredictedWorld;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What the games' tests share. */
public final class Matches {
    private Matches() {}

    /** A match on the clean link with no server-driven characters. */
    public static FakeMatchBuilder bare(NetGame game, int tickRate) {
        return FakeMatch.of(game)
                .settings(MatchSettings.defaults().withTickRate(tickRate).withOption(Options.NPCS, 0));
    }

    public static FakeMatchBuilder bare(NetGame game) {
        return bare(game, 60);
    }

    /** Collects the effects that play on a client from now on, and fails if one is cancelled. */
    public static <T> List<T> effects(FakeClient client, Class<T> type) {
        List<T> played = new ArrayList<>();
        client.world().getSystem(PredictedWorld.class).onEffect(type, new EffectListener<>() {
            @Override
            public void play(int entity, T effect) {
                played.add(effect);
            }

            @Override
            public void cancel(int entity, T effect) {
                throw new AssertionError(effect + " was cancelled.");
            }
        });
        return played;
    }

    public static <T extends Record> List<T> events(FakeClient client, Class<T> type) {
        List<T> received = new ArrayList<>();
        client.net().onEvent(type, received::add);
        return received;
    }

    /** A component of a player's own entity, on the server. */
    public static <T extends Component> T onServer(FakeMatch match, FakeClient client, Class<T> type) {
        return match.server().getMapper(type).get(client.player().entity());
    }

    public static int[] entitiesWith(World world, Class<? extends Component> type) {
        IntBag bag = world.getAspectSubscriptionManager().get(Aspect.all(type)).getEntities();
        return IntStream.range(0, bag.size()).map(bag::get).toArray();
    }

    /** Moves a player on the server, and lets every client catch up. */
    public static void put(FakeMatch match, FakeClient client, float x, float y, float z) {
        client.serverPose().teleport(x, y, z);
        match.run(Duration.ofMillis(500));
    }
}
