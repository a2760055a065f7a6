package dev.presage.kotlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.BaseSystem;
import com.artemis.Component;
import dev.presage.client.NetClient;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.EventTiming;
import dev.presage.game.GameRuleException;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.schema.Replicated;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import kotlin.Metadata;
import kotlin.Pair;
import kotlin.collections.ArrayDeque;
import kotlin.collections.CollectionsKt;
import kotlin.collections.MapsKt;
import kotlin.collections.SetsKt;
import org.junit.jupiter.api.Test;

/** The classes here are written as Kotlin's compiler emits them, and use its real library. */
public class KotlinHabitsTest {
    private static final Duration SETTLED = Duration.ofSeconds(1);

    /** Starts with each kind of collection that Kotlin has of its own. */
    @Metadata
    public static final class Pockets extends Component {
        @Replicated
        private List<Integer> list = CollectionsKt.emptyList();

        @Replicated
        private Set<Integer> set = SetsKt.emptySet();

        @Replicated
        private Map<Integer, Integer> map = MapsKt.emptyMap();

        @Replicated
        private Set<Integer> single = SetsKt.setOf(1);

        @Replicated
        private List<Integer> built = CollectionsKt.build(CollectionsKt.<Integer>createListBuilder());

        @Replicated
        private final ArrayDeque<Integer> deque = new ArrayDeque<>();
    }

    @Metadata
    record Visited(Set<Integer> places) {}

    /** {@code @Replicated val points = 0} */
    @Metadata
    public static final class WithVal extends Component {
        @Replicated
        private final int points = 0;
    }

    /** {@code @Replicated var cell = 0 to 0} */
    @Metadata
    public static final class WithPair extends Component {
        @Replicated
        private Pair<Integer, Integer> cell = new Pair<>(0, 0);
    }

    /** {@code class WithoutDefault(points: Int)} */
    @Metadata
    public static final class WithoutDefault extends Component {
        public WithoutDefault(int points) {}
    }

    /** {@code object Singleton : BaseSystem()} */
    @Metadata
    public static final class Singleton extends BaseSystem {
        public static final Singleton INSTANCE = new Singleton();

        @Override
        protected void processSystem() {}
    }

    static final class Failing extends BaseSystem {
        @Override
        protected void processSystem() {
            throwUndeclared(new IOException("no file"));
        }
    }

    @Test
    void readOnlyCollectionsReplicateInTheOrderOfInsertion() {
        NetGame game = Walking.rules().replicate(Pockets.class).build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            int entity = ada.player().entity();
            Pockets pockets = match.server().edit(entity).create(Pockets.class);
            match.run(SETTLED);

            pockets.list = CollectionsKt.listOf(9, 2, 5);
            pockets.set = SetsKt.setOf(9, 2, 5);
            pockets.map = CollectionsKt.associateWith(pockets.list, key -> 0);
            pockets.single = pockets.set;
            pockets.built = pockets.list;
            pockets.deque.addAll(pockets.list);
            match.run(SETTLED);

            for (FakeClient client : List.of(ada, bob)) {
                Pockets seen = client.get(client.copyOf(entity), Pockets.class);
                assertThat(List.of(seen.list, seen.set, seen.map.keySet(), seen.single, seen.built, seen.deque))
                        .allSatisfy(each -> assertThat(List.copyOf(each)).containsExactly(9, 2, 5));
            }
        });
    }

    @Test
    void aSetInAnEventKeepsItsOrder() {
        playWithEvents(match -> {
            List<Integer> heard = new ArrayList<>();
            netOf(match.join("ada")).onEvent(Visited.class, event -> heard.addAll(event.places()));

            match.server().getSystem(Simulation.class).broadcast(new Visited(SetsKt.setOf(9, 2, 5)));
            match.run(SETTLED);

            assertThat(heard).containsExactly(9, 2, 5);
        });
    }

    @Test
    void aCheckedExceptionFromOneListenerDoesNotSkipTheNext() {
        playWithEvents(match -> {
            List<Visited> heard = new ArrayList<>();
            NetClient net = netOf(match.join("ada"));
            net.onEvent(Visited.class, event -> throwUndeclared(new IOException("no file")));
            net.onEvent(Visited.class, heard::add);

            match.server().getSystem(Simulation.class).broadcast(new Visited(Set.of()));

            assertThatThrownBy(() -> match.run(SETTLED)).hasRootCauseInstanceOf(IOException.class);
            assertThat(heard).hasSize(1);
        });
    }

    @Test
    void aCheckedExceptionFromASystemNamesIt() {
        FakeWorld world = FakeWorld.of(Walking.rules().simulate(Failing::new).build());

        assertThatThrownBy(() -> world.ticks(1))
                .isInstanceOf(GameRuleException.class)
                .hasMessageContaining("Failing failed at tick")
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    void refusalsGiveARemedyInKotlinsTerms() {
        assertThatThrownBy(() -> Walking.rules().replicate(WithVal.class).build())
                .hasMessageContainingAll("WithVal.points is a val", "Make it a var");
        assertThatThrownBy(() -> Walking.rules().replicate(WithPair.class).build())
                .hasMessageContainingAll("WithPair.cell is a Pair", "@JvmRecord");
        assertThatThrownBy(() -> Walking.rules().replicate(WithoutDefault.class).build())
                .hasMessageContainingAll("WithoutDefault cannot be created", "a default for every parameter");
        assertThatThrownBy(() -> FakeWorld.of(
                        Walking.rules().simulate(() -> Singleton.INSTANCE).build()))
                .hasMessageContainingAll("Singleton is a Kotlin object", "Make it a class");
    }

    private static void playWithEvents(Consumer<FakeMatch> scenario) {
        FakeMatch.of(Walking.rules()
                        .serverEvent(Visited.class, EventTiming.ON_ARRIVAL)
                        .build())
                .play(scenario);
    }

    private static NetClient netOf(FakeClient client) {
        return client.world().getSystem(NetClient.class);
    }

    @SuppressWarnings("unchecked")
    private static <E extends Exception> void throwUndeclared(Exception exception) throws E {
        throw (E) exception;
    }
}
