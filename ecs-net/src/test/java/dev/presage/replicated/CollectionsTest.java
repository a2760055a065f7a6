package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.Entity;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.Tolerance;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Collections do all that other fields do. */
public class CollectionsTest {
    private static final NetGame GAME = Hoards.addTo(Walking.rules()).build();
    private static final Duration SETTLED = Duration.ofSeconds(2);

    /** Refers to entities from every kind of place. */
    public static final class Squad extends Component {
        @Replicated
        @EntityId
        public final IntBag members = new IntBag();

        @Replicated
        @EntityId
        public final Map<Integer, Integer> threat = new HashMap<>();

        @Replicated
        public final Set<Entity> seen = new HashSet<>();

        @Replicated
        public List<Order> orders = List.of();
    }

    record Order(@EntityId int target, String verb) {}

    /** A point of a path. */
    public static final class Point {
        public float x;
        public float glow;
    }

    /** Blends its elements. */
    public static final class Rope extends Component {
        @Replicated(precision = 0.5f, blend = Blend.LINEAR)
        public final List<Point> points = new ArrayList<>();

        @Replicated(blend = Blend.LINEAR)
        public final Map<String, Float> knots = new HashMap<>();
    }

    /** Moves a rope at ten units a tick, and notes where the last player sees it. */
    @All(Rope.class)
    static final class RopeSystem extends IteratingSystem {
        private ComponentMapper<Rope> ropes;
        private Simulation simulation;
        Rope seen;

        @Override
        protected void process(int entity) {
            ropes.get(entity).points.get(0).x = 10 * simulation.tick();
            ropes.get(entity).knots.put("end", 10f * simulation.tick());
            simulation.players().forEach(player -> seen = player.seen(entity, Rope.class));
        }
    }

    /** Breaks prediction in one element. */
    @All(Hoards.Hoard.class)
    static final class UnevenSystem extends IteratingSystem {
        private ComponentMapper<Hoards.Hoard> hoards;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            hoards.get(entity).scores.put("luck", simulation.isServer() && simulation.tick() > 70 ? 1 : 2);
        }
    }

    record Loot(
            List<Hoards.Gem> gems,
            Map<String, int[]> rolls,
            EnumSet<Hoards.Rune> runes,
            Bag<Point> points,
            @EntityId IntBag finders,
            Entity chest,
            @Replicated(maxLength = 2) Set<String> tags) {}

    private static Hoards.Hoard hoardOf(FakeMatch match, FakeClient client) {
        return match.server().getMapper(Hoards.Hoard.class).get(client.player().entity());
    }

    @Test
    void everyKindIsPredictedExactlyAndReachesOthersWithoutItsSecrets() {
        FakeMatch.of(GAME).link(Walking.roundTrip(300)).play(match -> {
            Walking.Bot bot = new Walking.Bot(1);
            FakeClient ada = match.join("ada", bot);
            FakeClient onlooker = match.join("bob");
            match.run(Duration.ofSeconds(12));
            assertThat(ada.corrections()).isEmpty();

            bot.playing = false;
            FakeClient predictor = match.join("cy");
            predictor.player().predict(ada.player().entity());
            match.run(SETTLED);

            assertThat(hoardOf(match, ada).toString()).contains("curse", "diary [day", "gem", "p1");
            List.of(ada, onlooker, predictor).forEach(client -> Hoards.assertSameHoard(match, client, ada));
        });
    }

    @Test
    void aCorrectionNamesTheElement() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient ada = match.join("ada");
            Hoards.Hoard hoard = hoardOf(match, ada);
            Stream.generate(Hoards.Item::new).limit(5).forEach(hoard.items::add);
            hoard.scores.putAll(Map.of("ada", 1, "bob", 2));
            match.run(SETTLED);

            hoard.items.get(3).count = 7;
            hoard.items.get(4).notes.add("new");
            hoard.scores.put("bob", 3);
            hoard.scores.remove("ada");
            hoard.runes.add(Hoards.Rune.ICE);
            match.run(SETTLED);

            assertThat(ada.corrections().get(ada.corrections().size() - 1).differences())
                    .map(each -> each.field() + ": " + each.predicted() + " -> " + each.corrected())
                    .containsExactly(
                            "Hoard.items[3].count: 0 -> 7",
                            "Hoard.items[4].notes[0]: absent -> \"new\"",
                            "Hoard.runes[ICE]: absent -> ICE",
                            "Hoard.scores[\"ada\"]: 1 -> absent",
                            "Hoard.scores[\"bob\"]: 2 -> 3");
        });
    }

    @Test
    void thePredictionCheckPassesThemAndNamesTheElementThatParts() {
        assertThat(PredictionCheck.of(GAME)
                        .bots(Walking.Bot::new)
                        .seeds(1)
                        .length(Duration.ofSeconds(2))
                        .run()
                        .serverComparisons())
                .isGreaterThan(50);

        NetGame uneven =
                Hoards.addTo(Walking.rules()).simulate(UnevenSystem::new).build();
        assertThatThrownBy(PredictionCheck.of(uneven)
                        .bots(Walking.Bot::new)
                        .seeds(1)
                        .length(Duration.ofSeconds(2))::run)
                .hasMessageContainingAll(
                        "UnevenSystem", "Hoard.scores[\"luck\"] is 1 on the server, and 2 on the client");
    }

    @Test
    void aFakeWorldRollsThemBack() {
        FakeWorld world = FakeWorld.of(GAME);
        world.ticks(10);
        Hoards.Hoard hoard = world.get(world.player(), Hoards.Hoard.class);
        hoard.scores.put("mispredicted", 1);

        world.receive(FakeState.acknowledging(4)
                .with(Hoards.Hoard.class, truth -> truth.gems.add(new Hoards.Gem("ruby", 2))));

        assertThat(hoard.scores).isEmpty();
        assertThat(hoard.gems).containsExactly(new Hoards.Gem("ruby", 2));
    }

    @Test
    void goingOverTheBoundIsReportedByName() {
        FakeMatch.of(GAME).play(match -> {
            Hoards.Hoard hoard = hoardOf(match, match.join("ada"));
            IntStream.range(0, 33).forEach(i -> hoard.scores.put("p" + i, i));

            assertThatThrownBy(() -> match.run(SETTLED))
                    .hasStackTraceContaining("Hoard.scores has 33 elements, but holds 32");
        });
    }

    @Test
    void referencesInsideThemAreMappedAndCleared() {
        NetGame game = Walking.rules().replicate(Squad.class).build();
        FakeMatch.of(game).play(match -> {
            World server = match.server();
            server.create();
            FakeClient ada = match.join("ada");
            int wolf = server.edit(server.create()).add(new PredictedPose()).getEntityId();
            int bear = server.edit(server.create()).add(new PredictedPose()).getEntityId();
            Squad squad = server.edit(ada.player().entity()).create(Squad.class);
            for (int beast : List.of(wolf, bear)) {
                squad.members.add(beast);
                squad.threat.put(beast, beast == wolf ? bear : wolf);
                squad.seen.add(server.getEntity(beast));
            }
            squad.orders = List.of(new Order(wolf, "hunt"), new Order(bear, "flee"));
            match.run(SETTLED);
            Squad copy = ada.get(ada.entity(), Squad.class);
            int bearCopy = ada.copyOf(bear);
            assertThat(bearCopy).isNotEqualTo(bear);
            assertThat(copy.orders).containsExactly(new Order(ada.copyOf(wolf), "hunt"), new Order(bearCopy, "flee"));

            server.delete(wolf);
            match.run(Duration.ofMillis(50));
            server.edit(server.create()).add(new PredictedPose());
            match.run(SETTLED);

            BiConsumer<Squad, Entity> onlyTheBear = (each, left) -> {
                assertThat(Arrays.copyOf(each.members.getData(), each.members.size()))
                        .containsExactly(-1, left.getId());
                assertThat(each.threat).isEqualTo(Map.of(-1, bear, left.getId(), wolf));
                assertThat(each.seen).containsExactly(left);
                assertThat(each.orders).containsExactly(new Order(-1, "hunt"), new Order(left.getId(), "flee"));
            };
            onlyTheBear.accept(squad, server.getEntity(bear));
            onlyTheBear.accept(copy, ada.world().getEntity(bearCopy));
        });
    }

    @Test
    void elementsAreInterpolatedAndRewound() {
        NetGame game = Walking.rules()
                .replicate(Rope.class)
                .serverOnly(RopeSystem::new)
                .blend(Point.class, (from, to, share, result) -> result.glow = to.x - from.x)
                .build();
        FakeMatch.of(game).link(Link.CLEAN).play(match -> {
            int rope = match.server().create();
            match.server().edit(rope).create(Rope.class).points.add(new Point());
            FakeClient ada = match.join("ada").setFrameRate(144);
            match.run(SETTLED);
            Rope drawn = ada.get(ada.copyOf(rope), Rope.class);
            List<Float> shown = new ArrayList<>();
            for (int frame = 0; frame < 288; frame++) {
                match.run(Duration.ofSeconds(1).dividedBy(288));
                shown.add(drawn.points.get(0).x);
            }

            assertThat(shown).isSorted();
            assertThat(new HashSet<>(shown)).hasSizeGreaterThan(140);
            assertThat(drawn.knots.get("end")).isEqualTo(drawn.points.get(0).x);
            assertThat(drawn.points.get(0).glow).isEqualTo(20);
            float rewound =
                    match.server().getSystem(RopeSystem.class).seen.points.get(0).x;
            assertThat(shown).anySatisfy(x -> assertThat(x).isCloseTo(rewound, within(0.1f)));
        });
    }

    @Test
    void aToleranceAllowsForTheNumbersInsideThem() {
        NetGame game = Walking.rules()
                .replicate(Rope.class)
                .onJoin((world, player) ->
                        world.edit(player.entity()).create(Rope.class).knots.put("end", 0f))
                .build();
        FakeMatch.of(game)
                .clients(plugin -> plugin.reconciliation(new ReconciliationSystem()
                        .setTolerance(Tolerance.exact().withField(Rope.class, "knots", 0.5))))
                .play(match -> {
                    FakeClient ada = match.join("ada");
                    Map<String, Float> knots = match.server()
                            .getMapper(Rope.class)
                            .get(ada.player().entity())
                            .knots;
                    match.run(SETTLED);
                    knots.put("end", 0.25f);
                    match.run(SETTLED);
                    assertThat(ada.get(ada.entity(), Rope.class).knots).isEqualTo(Map.of("end", 0f));

                    knots.put("start", 0f);
                    match.run(SETTLED);
                    assertThat(ada.get(ada.entity(), Rope.class).knots).isEqualTo(knots);
                });
    }

    @Test
    void eventsCarryThemBothWays() {
        NetGame game = Walking.rules()
                .serverEvent(Loot.class, EventTiming.AT_TICK)
                .clientEvent(Loot.class, (world, sender, loot) -> sender.send(loot))
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            List<Loot> heard = new ArrayList<>();
            ada.net().onEvent(Loot.class, heard::add);
            Bag<Point> points = new Bag<>();
            points.add(new Point());
            points.get(0).x = 1.5f;
            IntBag finders = new IntBag();
            finders.add(ada.entity());
            Function<Set<String>, Loot> tagged = tags -> new Loot(
                    List.of(new Hoards.Gem("ruby", 2)),
                    Map.of("d6", new int[] {3, 5}),
                    EnumSet.of(Hoards.Rune.ICE),
                    points,
                    finders,
                    ada.world().getEntity(ada.entity()),
                    tags);
            Loot sent = tagged.apply(Set.of("a", "b"));

            ada.net().send(sent);
            match.run(SETTLED);

            assertThat(heard).singleElement().satisfies(loot -> {
                assertThat(List.of(loot.gems(), loot.runes(), loot.finders(), loot.chest(), loot.tags()))
                        .isEqualTo(List.of(sent.gems(), sent.runes(), finders, sent.chest(), sent.tags()));
                assertThat(loot.rolls().get("d6")).containsExactly(3, 5);
                assertThat(loot.points().get(0).x).isEqualTo(1.5f);
            });
            assertThatThrownBy(() -> ada.net().send(tagged.apply(Set.of("a", "b", "c"))))
                    .hasMessageContaining("Loot.tags has 3 elements, but holds 2");
        });
    }
}
