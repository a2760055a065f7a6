package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.schema.Replicated;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Rules that keep changing collections of every kind and a large map, and a way to compare them between worlds. A stored
 * recording holds the components and what a tap does, so neither may change.
 */
public final class Hoards {
    static final int SIDE = 256;

    enum Rune {
        FIRE,
        ICE,
        STORM
    }

    record Gem(String name, int carats) {}

    /** An element with a secret and a collection of its own. */
    public static final class Item {
        public Rune rune;
        public int count;

        @Replicated(ownerOnly = true)
        public int curse;

        public final List<String> notes = new ArrayList<>();

        @Override
        public String toString() {
            return rune + " " + count + notes + (curse == 0 ? "" : " curse " + curse);
        }
    }

    /** What a player has. */
    public static final class Hoard extends Component {
        @Replicated(maxLength = 400)
        public List<Item> items = new ArrayList<>();

        @Replicated
        public final Map<String, Integer> scores = new HashMap<>();

        @Replicated
        public Set<Gem> gems = new HashSet<>();

        @Replicated
        public final EnumSet<Rune> runes = EnumSet.noneOf(Rune.class);

        @Replicated
        public Map<Rune, short[]> spells = new EnumMap<>(Rune.class);

        @Replicated
        public final Bag<Gem> pouch = new Bag<>();

        @Replicated
        public final IntBag numbers = new IntBag();

        @Replicated
        public final Deque<Long> log = new ArrayDeque<>();

        @Replicated
        public Item[] worn = new Item[3];

        @Replicated
        public Item held;

        @Replicated(ownerOnly = true)
        public List<String> diary = List.of();

        @Replicated
        public int tapsSeen;

        @Override
        public String toString() {
            Map<Rune, String> cast = new TreeMap<>();
            spells.forEach((rune, words) -> cast.put(rune, Arrays.toString(words)));
            return List.of(
                            items,
                            new TreeMap<>(scores),
                            gems.stream().map(Gem::toString).sorted().toList(),
                            runes,
                            cast,
                            pouch,
                            numbers,
                            log,
                            Arrays.toString(worn),
                            String.valueOf(held),
                            "diary " + diary)
                    .toString();
        }

        /** As anyone but its owner must read it. */
        String withoutSecrets() {
            return toString().replaceAll(" curse -?\\d+", "").replaceAll("diary \\[.*?]", "diary []");
        }
    }

    /** The level, which taps edit. */
    public static final class Tiles extends Component {
        @Replicated
        public final byte[] kinds = new byte[SIDE * SIDE];
    }

    /** Changes the hoard and a tile at each tap. It reads no tile, so a client without the map predicts the rest. */
    @All({Walking.Taps.class, Hoard.class})
    public static final class HoardSystem extends IteratingSystem {
        private ComponentMapper<Walking.Taps> taps;
        private ComponentMapper<Hoard> hoards;
        private ComponentMapper<Tiles> tiles;

        @All(Tiles.class)
        private com.artemis.EntitySubscription maps;

        @Override
        protected void process(int entity) {
            Hoard hoard = hoards.get(entity);
            while (hoard.tapsSeen < taps.get(entity).count) {
                SplittableRandom random = new SplittableRandom(++hoard.tapsSeen);
                change(hoard, random);
                if (!maps.getEntities().isEmpty()) {
                    tiles.get(maps.getEntities().get(0)).kinds[random.nextInt(SIDE * SIDE)] = (byte) hoard.tapsSeen;
                }
            }
        }
    }

    /** An event with collections. */
    public record Parcel(
            List<Gem> gems,
            Map<String, byte[]> papers,
            Set<Rune> runes,
            @EntityId int[] senders,
            Item item) {
        public static Parcel from(int sender) {
            Item item = new Item();
            item.rune = Rune.ICE;
            item.notes.add("fragile");
            return new Parcel(
                    List.of(new Gem("ruby", 2)),
                    Map.of("deed", new byte[] {-100, 5}),
                    Set.of(Rune.FIRE),
                    new int[] {sender},
                    item);
        }
    }

    /** The game of the stored recording. */
    public static final NetGame STORED = addTo(Walking.rules())
            .clientEvent(Parcel.class, (world, sender, parcel) -> {
                world.getMapper(Hoard.class)
                        .get(sender.entity())
                        .numbers
                        .add(parcel.papers().get("deed").length);
                sender.send(parcel);
            })
            .serverEvent(Parcel.class, EventTiming.ON_ARRIVAL)
            .onStart(world -> world.edit(world.create()).create(Tiles.class))
            .build();

    private Hoards() {}

    /** Gives each player of a walking game a hoard, and the match no map yet. */
    public static NetGameBuilder addTo(NetGameBuilder walking) {
        return walking.replicate(Hoard.class)
                .replicate(Tiles.class)
                .simulate(HoardSystem::new)
                .onJoin((world, player) -> world.edit(player.entity()).create(Hoard.class));
    }

    /** Adds a map of noise, which cannot be compressed, for every client to predict. */
    public static int addMap(World server) {
        int map = server.create();
        new SplittableRandom(map)
                .nextBytes(server.edit(map).add(new AlwaysPredicted()).create(Tiles.class).kinds);
        return map;
    }

    public static Item item(SplittableRandom random) {
        Item item = new Item();
        item.rune = Rune.values()[random.nextInt(3)];
        item.count = random.nextInt();
        item.curse = random.nextInt(3);
        return item;
    }

    public static void change(Hoard hoard, SplittableRandom random) {
        Rune rune = Rune.values()[random.nextInt(3)];
        Gem gem = new Gem("gem é" + random.nextInt(3), random.nextInt(2));
        int place = random.nextInt(hoard.items.size() + 1);
        boolean adds = random.nextInt(3) > 0;
        if (adds && hoard.items.size() < 300) {
            hoard.items.add(place, item(random));
        } else if (place < hoard.items.size()) {
            hoard.held = hoard.items.remove(place);
        }
        switch (random.nextInt(10)) {
            case 0 -> hoard.scores.compute("p" + random.nextInt(20), (name, score) -> adds ? random.nextInt() : null);
            case 1 -> toggle(hoard.gems, gem);
            case 2 -> toggle(hoard.runes, rune);
            case 3 -> hoard.spells.put(rune, new short[random.nextInt(5)]);
            case 4 -> {
                if (hoard.pouch.size() > (adds ? 30 : 0)) {
                    hoard.pouch.remove(0);
                } else {
                    hoard.pouch.add(gem);
                }
            }
            case 5 -> {
                hoard.numbers.setSize(hoard.numbers.size() % 30);
                hoard.numbers.add(random.nextInt());
            }
            case 6 -> {
                hoard.log.addLast(random.nextLong());
                if (hoard.log.size() > 5) {
                    hoard.log.removeFirst();
                }
            }
            case 7 -> hoard.worn[rune.ordinal()] = adds ? item(random) : null;
            case 8 -> hoard.diary = List.of("day " + place, "");
            default -> hoard.items.stream().limit(2).forEach(item -> toggle(item.notes, gem.name()));
        }
    }

    /** Changes, on the server alone, more than a datagram holds. */
    public static void upheave(World server, int player, int map, SplittableRandom random) {
        Hoard hoard = server.getMapper(Hoard.class).get(player);
        hoard.items = new ArrayList<>(
                Stream.generate(() -> item(random)).limit(random.nextInt(300)).toList());
        byte[] kinds = server.getMapper(Tiles.class).get(map).kinds;
        for (int at = random.nextInt(kinds.length), left = random.nextInt(8000); left > 0; left--) {
            kinds[at++ % kinds.length] = (byte) random.nextInt();
        }
    }

    public static void assertSameHoard(FakeMatch match, FakeClient viewer, FakeClient owner) {
        Hoard truth = match.server().getMapper(Hoard.class).get(owner.player().entity());
        assertThat(viewer.get(viewer.copyOf(owner.player().entity()), Hoard.class))
                .hasToString(viewer == owner ? truth.toString() : truth.withoutSecrets());
    }

    public static void assertSameMap(FakeMatch match, FakeClient viewer, int map) {
        assertThat(Arrays.mismatch(
                        viewer.get(viewer.copyOf(map), Tiles.class).kinds,
                        match.server().getMapper(Tiles.class).get(map).kinds))
                .as("the first tile that differs")
                .isEqualTo(-1);
    }

    private static <T> void toggle(Collection<T> collection, T element) {
        if (!collection.remove(element)) {
            collection.add(element);
        }
    }
}
