package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import com.artemis.Entity;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Whatever is inside a replicated field travels by its own rules, or the game is told that it does not. */
public class NestedFieldsTest {
    private static final Duration SETTLED = Duration.ofSeconds(1);

    /** Is inherited from. */
    public static class Deck {
        @Replicated(ownerOnly = true)
        protected int top;
    }

    /** Has annotations of its own. */
    public static final class Cards extends Deck {
        public int count;
        public float odds;

        @Replicated(precision = 1)
        public float bet;

        @Replicated(ownerOnly = true)
        public int[] trumps = new int[2];

        @Replicated
        private int marked;

        private int sleeve;
        private transient int cache;
    }

    /** Puts the cards two levels down. */
    public static final class Table {
        public Cards cards = new Cards();
    }

    /** Holds the cards. */
    public static final class Hand extends Component {
        @Replicated(precision = 0.5f)
        public Table table = new Table();

        @Replicated(ownerOnly = true)
        public Cards hidden = new Cards();
    }

    /** A base class. */
    public static class Weapon {
        public int damage;
    }

    /** Adds a field. */
    public static final class Bow extends Weapon {
        public int arrows;
    }

    /** Adds another. */
    public static final class Wand extends Weapon {
        public int charges;
    }

    /** Starts with a subclass. */
    public static final class Armed extends Component {
        @Replicated
        public Weapon weapon = new Bow();
    }

    /** As a library would write it. */
    public static final class Point {
        public float x;
        public float cachedLength;
        private float y;
    }

    /** As a library would write it. */
    public static final class Position extends Component {
        public final Point point = new Point();
        public int secret;
        public int local;
    }

    private static final class PositionFields {
        @Replicated(precision = 1)
        Point point;

        @Replicated(ownerOnly = true)
        int secret;
    }

    private static final class PointFields {
        @Replicated
        float y;

        transient float cachedLength;
    }

    /** Refers to entities as Artemis's objects. */
    public static final class Leash extends Component {
        @Replicated
        public Entity pet;

        @Replicated
        public Entity[] friends = new Entity[2];
    }

    /** Has an angle that is never negative. */
    public static final class Turret extends Component {
        @Replicated(precision = 0.01f, blend = Blend.ANGLE, min = 0, max = 2 * Math.PI)
        public float heading;
    }

    /** Has arrays that the game replaces. */
    public static final class Trail extends Component {
        @Replicated
        public int[] grown = {};

        @Replicated(maxLength = 4)
        public int[] bounded = new int[2];
    }

    /** Has an array of a fixed length. */
    public static final class Dice extends Component {
        @Replicated
        public int[] faces = new int[2];
    }

    /** Has an annotation that cannot be obeyed. */
    public static final class Switch {
        @Replicated(blend = Blend.LINEAR, ownerOnly = true)
        public boolean on;
    }

    /** Holds it. */
    public static final class Lamp extends Component {
        @Replicated
        public Switch button = new Switch();
    }

    /** A list with a field. */
    public static final class Pile extends ArrayList<String> {
        public int weight;
    }

    /** Holds it. */
    public static final class Discards extends Component {
        @Replicated
        public Pile pile = new Pile();
    }

    record Unsendable(Runnable task) {}

    private static NetGameBuilder gameWith(Class<? extends Component> type) {
        return NetGame.named("nested")
                .replicate(type)
                .onJoin((world, player) -> world.edit(player.spawn()).create(type));
    }

    private static List<String> warningsOf(NetGame game) {
        return GameDefinition.of(game).warnings();
    }

    private static <T extends Component> T onServer(FakeMatch match, FakeClient owner, Class<T> type) {
        return match.server().getMapper(type).get(owner.player().entity());
    }

    private static <T extends Component> T seenBy(FakeClient viewer, FakeClient owner, Class<T> type) {
        return viewer.get(viewer.copyOf(owner.player().entity()), type);
    }

    @Test
    void annotationsCountAtAnyDepth() {
        FakeMatch.of(gameWith(Hand.class).build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient onlooker = match.join("bob");
            FakeClient predictor = match.join("cy");
            predictor.player().predict(ada.player().entity());
            Cards dealt = onServer(match, ada, Hand.class).table.cards;
            dealt.count = 5;
            dealt.odds = 1.6f;
            dealt.bet = 1.6f;
            dealt.top = 9;
            dealt.trumps[1] = 4711;
            dealt.marked = 3;
            onServer(match, ada, Hand.class).hidden.marked = 8;
            match.run(SETTLED);

            Function<FakeClient, List<Number>> seen = client -> {
                Hand hand = seenBy(client, ada, Hand.class);
                Cards cards = hand.table.cards;
                return List.of(
                        cards.count,
                        cards.odds,
                        cards.bet,
                        cards.marked,
                        cards.top,
                        cards.trumps[1],
                        hand.hidden.marked);
            };
            assertThat(seen.apply(ada)).containsExactly(5, 1.6f, 1.6f, 3, 9, 4711, 8);
            assertThat(seen.apply(predictor)).containsExactly(5, 1.6f, 1.6f, 3, 0, 0, 0);
            assertThat(seen.apply(onlooker)).containsExactly(5, 1.5f, 2f, 3, 0, 0, 0);
        });
    }

    @Test
    void aPrivateFieldThatStaysBehindIsNamedUnlessItIsTransient() {
        assertThat(warningsOf(gameWith(Hand.class).build()))
                .hasSize(2)
                .allSatisfy(warning -> assertThat(warning).contains("without Cards.sleeve.", "transient"));
    }

    @Test
    void theFieldsOfASubclassAreNamedOnceWheneverItTurnsUp() {
        NetGame game = gameWith(Armed.class).build();
        assertThat(warningsOf(game)).singleElement().asString().contains("Armed.weapon", "Bow.arrows");

        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            onServer(match, ada, Armed.class).weapon = new Wand();
            match.run(SETTLED);
        });

        assertThat(warningsOf(game)).hasSize(2).last().asString().contains("Armed.weapon", "Wand.charges");
    }

    @Test
    void aFieldThatAGameAddsToACollectionIsNamed() {
        assertThat(warningsOf(gameWith(Discards.class).build()))
                .singleElement()
                .asString()
                .contains("Discards.pile is sent without Pile.weight");
    }

    @Test
    void anInnerAnnotationThatCannotBeObeyedIsWarnedOfAndStillHides() {
        NetGame game = gameWith(Lamp.class).build();

        assertThat(warningsOf(game)).singleElement().asString().contains("Lamp.button.on cannot take blend");
        assertThat(GameDefinition.of(game).schema().component(3).describe()).endsWith("button.on boolean ownerOnly");
    }

    @Test
    void aHeldFieldInsideAnotherHasItsOwnRangeAndPrecision() {
        FakeMatch.of(Heirloom.GAME).play(match -> {
            FakeClient ada = match.join("ada");
            ada.input(Heirloom.Controls.class).stick.x = 0.3f;
            match.run(SETTLED);
            assertThat(onServer(match, ada, Heirloom.Controls.class).stick.x).isEqualTo(0.25f);

            ada.input(Heirloom.Controls.class).stick.x = 0.9f;
            assertThatThrownBy(() -> match.run(SETTLED)).hasStackTraceContaining("Controls.stick.x is 0.8");
        });
    }

    @Test
    void aLibrarysFieldsAreDeclaredFromOutside() {
        NetGame game = gameWith(Position.class)
                .annotate(Position.class, PositionFields.class)
                .annotate(Point.class, PointFields.class)
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            Position position = onServer(match, ada, Position.class);
            position.point.x = 1.25f;
            position.point.y = 2.75f;
            position.point.cachedLength = 3;
            position.secret = 4;
            position.local = 5;
            match.run(SETTLED);

            Function<Position, List<Number>> values =
                    each -> List.of(each.point.x, each.point.y, each.point.cachedLength, each.secret, each.local);
            assertThat(values.apply(seenBy(ada, ada, Position.class))).containsExactly(1.25f, 2.75f, 0f, 4, 0);
            assertThat(values.apply(seenBy(bob, ada, Position.class))).containsExactly(1f, 3f, 0f, 0, 0);
        });
        assertThat(warningsOf(game)).isEmpty();
    }

    @Test
    void aComponentThatSendsNothingIsWarnedOfAndAMisspeltStandInRefused() {
        assertThat(warningsOf(gameWith(Position.class).build()))
                .singleElement()
                .asString()
                .contains("Position.point", "annotate(");
        assertThatThrownBy(() -> gameWith(Position.class)
                        .annotate(Position.class, PointFields.class)
                        .build())
                .hasMessageContaining("PointFields.cachedLength stands for no field of Position");
    }

    @Test
    void entityObjectsAreReferences() {
        FakeMatch.of(gameWith(Leash.class).build()).play(match -> {
            FakeClient ada = match.join("ada");
            match.server().create();
            int dog = match.server().create();
            match.server().edit(dog).create(PredictedPose.class);
            Leash leash = onServer(match, ada, Leash.class);
            leash.pet = match.server().getEntity(dog);
            leash.friends[1] = leash.pet;
            match.run(SETTLED);
            Entity copy = ada.world().getEntity(ada.copyOf(dog));
            assertThat(seenBy(ada, ada, Leash.class).pet).isSameAs(copy);
            assertThat(seenBy(ada, ada, Leash.class).friends).containsExactly(null, copy);

            match.server().delete(dog);
            match.run(SETTLED);
            assertThat(leash.pet).isNull();
            assertThat(leash.friends).containsOnlyNulls();
            assertThat(seenBy(ada, ada, Leash.class).pet).isNull();
        });
    }

    @Test
    void anAngleReadsInItsRangeInEveryFrame() {
        FakeMatch.of(gameWith(Turret.class).build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            Turret turret = onServer(match, ada, Turret.class);
            match.run(SETTLED);
            for (int frame = 0; frame < 200; frame++) {
                turret.heading = (float) ((turret.heading + 0.11) % (2 * Math.PI));
                match.run(Duration.ofMillis(7));
                assertThat(seenBy(bob, ada, Turret.class).heading).isBetween(0f, (float) (2 * Math.PI));
            }
            turret.heading = 5;
            match.run(SETTLED);
            assertThat(seenBy(bob, ada, Turret.class).heading).isCloseTo(5, within(0.01f));
        });
    }

    @Test
    void aLongerArrayIsCarriedUpToItsBound() {
        FakeMatch.of(gameWith(Trail.class).build()).play(match -> {
            FakeClient ada = match.join("ada");
            onServer(match, ada, Trail.class).grown = new int[] {1, 2, 3};
            onServer(match, ada, Trail.class).bounded = new int[] {4, 5, 6, 7};
            match.run(SETTLED);
            assertThat(seenBy(ada, ada, Trail.class).grown).containsExactly(1, 2, 3);
            assertThat(seenBy(ada, ada, Trail.class).bounded).containsExactly(4, 5, 6, 7);

            onServer(match, ada, Trail.class).bounded = new int[5];
            assertThatThrownBy(() -> match.run(SETTLED))
                    .hasStackTraceContaining("Trail.bounded has 5 elements, but holds 4");
        });
    }

    @Test
    void aLongerArrayInPlaceOfAFixedOneIsReported() {
        FakeMatch.of(gameWith(Dice.class).build()).play(match -> {
            onServer(match, match.join("ada"), Dice.class).faces = new int[3];

            assertThatThrownBy(() -> match.run(SETTLED))
                    .hasStackTraceContaining("Dice.faces must stay an array of 2")
                    .hasStackTraceContaining("maxLength");
        });
    }

    @Test
    void anEventThatCannotBeSentFailsTheBuild() {
        assertThatThrownBy(() -> NetGame.named("a")
                        .serverEvent(Unsendable.class, EventTiming.ON_ARRIVAL)
                        .build())
                .hasMessageContaining("Unsendable.task is a Runnable");
    }
}
