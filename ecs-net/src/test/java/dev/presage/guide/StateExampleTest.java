package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.World;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.schema.Replicated;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guide's examples of collections, large state and a library's classes. */
public class StateExampleTest {
    record Stack(String kind, int count) {}

    /** A player's things. */
    public static final class Inventory extends Component {
        @Replicated(maxLength = 100, ownerOnly = true)
        public final List<Stack> stacks = new ArrayList<>();
    }

    /** The level. */
    public static final class TileMap extends Component {
        @Replicated
        public final byte[][] tiles = new byte[256][256];
    }

    /** Stands for a library's component. */
    public static final class Health extends Component {
        public float points;
    }

    static final class HealthFields {
        @Replicated(precision = 1, min = 0)
        float points;
    }

    @Test
    void theyReachAClient() {
        NetGameBuilder rules =
                NetGame.named("miners").replicate(Inventory.class).replicate(TileMap.class);
        rules.replicate(Health.class).annotate(Health.class, HealthFields.class);
        rules.onStart(world -> world.edit(world.create()).add(new TileMap()).create(AlwaysPredicted.class));
        rules.onJoin((world, player) ->
                world.edit(player.spawn()).add(new Inventory()).create(Health.class).points = 70);
        FakeMatch.of(rules.build()).play(match -> {
            FakeClient ada = match.join("ada");
            World server = match.server();
            int map = server.getAspectSubscriptionManager()
                    .get(Aspect.all(TileMap.class))
                    .getEntities()
                    .get(0);
            server.getMapper(TileMap.class).get(map).tiles[200][100] = 3;
            server.getMapper(Inventory.class).get(ada.player().entity()).stacks.add(new Stack("ore", 2));
            match.run(Duration.ofSeconds(1));

            assertThat(ada.get(ada.copyOf(map), TileMap.class).tiles[200][100]).isEqualTo((byte) 3);
            assertThat(ada.get(ada.entity(), Inventory.class).stacks).containsExactly(new Stack("ore", 2));
            assertThat(ada.get(ada.entity(), Health.class).points).isEqualTo(70);
        });
    }
}
