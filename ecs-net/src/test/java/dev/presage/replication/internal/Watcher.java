package dev.presage.replication.internal;

import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.decoding.internal.SnapshotListener;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** A client behind a seeded link. It fails as soon as it decodes anything but what the server's world held. */
final class Watcher implements SnapshotListener {
    static final int PREAMBLE_BITS = 15;

    record State(int[] raw, boolean predicted) {}

    private record Flight(long sentTick, long dueTick, long order, byte[] bytes) {}

    private static final Comparator<Flight> BY_ARRIVAL =
            Comparator.comparingLong(Flight::dueTick).thenComparingLong(Flight::order);

    final ServerPlayer player;
    final ClientView view;
    final SnapshotDecoder decoder;

    /** The newest tick at which each entity in view was heard of, and its state then. */
    final Map<Integer, Long> heardAt = new HashMap<>();

    final Map<Integer, State> states = new HashMap<>();
    final Map<Integer, Integer> updates = new HashMap<>();
    final Map<Integer, Long> removedAt = new HashMap<>();
    final List<byte[]> tapped = new ArrayList<>();
    int delayTicks = 1;
    int jitterTicks;
    double loss;
    double duplicates;
    double bytesPerTick = Double.POSITIVE_INFINITY;
    int datagramsPerSend = Integer.MAX_VALUE;
    boolean silent;
    boolean tapping;

    /** Whether everything that the player predicts is also visible to it, so that baselines can be checked in full. */
    boolean seesAllPredicted = true;

    long sentBytes;
    long checkedStates;

    int baselines;
    int removals;
    double queuedTicks;

    private final Rig rig;
    private final long seed;
    private final SplittableRandom random;
    private final PriorityQueue<Flight> down = new PriorityQueue<>(BY_ARRIVAL);
    private final PriorityQueue<Flight> up = new PriorityQueue<>(BY_ARRIVAL);
    private final TreeMap<Long, Map<Integer, State>> truth = new TreeMap<>();
    private final TreeMap<Long, Set<Integer>> predictedAt = new TreeMap<>();
    private final Set<Integer> everPredicted = new HashSet<>();
    private final BitWriter acks = new BitWriter(64);
    private final BitReader in = new BitReader();
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private long flights;
    private int datagramsThisSend;

    Watcher(Rig rig, long seed, long firstSequence) {
        this.rig = rig;
        this.seed = seed;
        random = new SplittableRandom(seed);
        player = rig.authority.join("watcher", null, PlayerLink.NONE);
        view = rig.replicator.open(player, firstSequence);
        decoder = new SnapshotDecoder(rig.newStore(), rig.settings, rig.tick, firstSequence);
    }

    void send() {
        if (silent) {
            return;
        }
        Map<Integer, State> now = new HashMap<>();
        for (int i = 0; i < rig.authority.entities().size(); i++) {
            ServerEntity entity = rig.authority.entities().at(i);
            now.put(entity.networkId, expected(entity));
        }
        truth.put(rig.tick, now);
        // A snapshot's truth is needed for as long as one of its datagrams can still be on the way.
        long oldest = down.stream().mapToLong(Flight::sentTick).min().orElse(rig.tick);
        truth.headMap(oldest).clear();
        predictedAt.headMap(oldest).clear();
        datagramsThisSend = 0;
        view.send(rig.nanos(), out -> out.bits(rig.tick, PREAMBLE_BITS), this::carry);
    }

    /** Works out from the world, and not from the replicator's tables, what this player should receive. */
    private State expected(ServerEntity entity) {
        int[] raw = Arrays.copyOf(row, rig.authority.engine().rows().capture(entity.entity, row, 0));
        boolean predicted = rig.authority.isPredictedBy(entity, player.id());
        Audience audience =
                entity.ownerId() == player.id() ? Audience.OWNER : predicted ? Audience.PREDICTORS : Audience.EVERYONE;
        int at = Schema.MASK_WORDS;
        for (long rest = Schema.mask(raw, 0); rest != 0; rest &= rest - 1) {
            ComponentLayout layout = rig.schema.first(rest);
            if (!predicted) {
                layout.quantise(raw, at, (slot, problem) -> {});
                layout.dequantise(raw, at);
            }
            for (int i = 0; i < layout.slotCount(); i++) {
                Slot slot = layout.slot(i);
                if (slot.rules().audience().compareTo(audience) > 0) {
                    Arrays.fill(raw, at + slot.offset(), at + slot.offset() + slot.words(), 0);
                }
            }
            at += layout.words();
        }
        return new State(raw, predicted);
    }

    private boolean carry(byte[] bytes, int length) {
        require(length <= Messages.MAX_PAYLOAD_BYTES && bytes[0] >= 0, "a datagram is too long or starts wrongly");
        if (datagramsThisSend++ >= datagramsPerSend) {
            return false;
        }
        byte[] copy = Arrays.copyOf(bytes, length);
        sentBytes += length;
        if (tapping) {
            tapped.add(copy);
        }
        queuedTicks += length / bytesPerTick;
        launch(down, copy, (long) queuedTicks);
        return true;
    }

    private void launch(PriorityQueue<Flight> way, byte[] bytes, long waitTicks) {
        do {
            if (random.nextDouble() >= loss) {
                way.add(new Flight(
                        rig.tick,
                        rig.tick + waitTicks + delayTicks + random.nextInt(jitterTicks + 1),
                        flights++,
                        bytes));
            }
        } while (random.nextDouble() < duplicates);
    }

    void exchange() {
        queuedTicks = Math.max(0, queuedTicks - 1);
        while (!down.isEmpty() && down.peek().dueTick() <= rig.tick) {
            byte[] bytes = down.remove().bytes();
            decoder.decode(in.wrap(bytes, bytes.length), this);
        }
        if (!silent) {
            decoder.writeAcks(acks.clear());
            require(acks.array()[0] >= 0, "acknowledgements start wrongly");
            launch(up, acks.toByteArray(), 0);
        }
        while (!up.isEmpty() && up.peek().dueTick() <= rig.tick) {
            byte[] bytes = up.remove().bytes();
            view.readAcks(in.wrap(bytes, bytes.length), rig.nanos());
            in.expectEnd();
        }
    }

    boolean sees(int entity) {
        return states.containsKey(rig.networkId(entity));
    }

    /** Whether the client holds every entity of the last snapshot as it was then, and no other. */
    boolean hasConverged() {
        Map<Integer, State> last = truth.lastEntry().getValue();
        return states.keySet().equals(last.keySet())
                && states.keySet().stream()
                        .allMatch(id ->
                                Arrays.equals(states.get(id).raw(), last.get(id).raw()));
    }

    @Override
    public void readPreamble(BitReader preamble, long tick) {
        require(
                preamble.bits(PREAMBLE_BITS) == (tick & ((1 << PREAMBLE_BITS) - 1)),
                "the preamble or the tick is wrong");
    }

    @Override
    public void onDatagram(long tick, boolean first) {
        require(truth.containsKey(tick), "a datagram has a tick that was never sent");
    }

    @Override
    public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
        State wanted = truth.get(tick).get(networkId);
        require(wanted != null, "an entity did not exist at its state's tick");
        int words = wanted.raw().length;
        require(
                wanted.predicted() == predicted && Arrays.equals(raw, at, at + words, wanted.raw(), 0, words),
                "a state differs from the server's");
        require(tick >= removedAt.getOrDefault(networkId, Long.MIN_VALUE), "a state follows its removal");
        checkedStates++;
        updates.merge(networkId, 1, Integer::sum);
        if (predicted) {
            everPredicted.add(networkId);
            predictedAt.computeIfAbsent(tick, key -> new HashSet<>()).add(networkId);
        }
        if (tick > heardAt.getOrDefault(networkId, Long.MIN_VALUE)) {
            heardAt.put(networkId, tick);
            states.put(networkId, wanted);
        }
    }

    @Override
    public void onRemoved(int networkId, long tick) {
        require(states.remove(networkId) != null, "an unknown entity was removed");
        require(heardAt.remove(networkId) < tick, "an entity was removed before its last state");
        everPredicted.remove(networkId);
        removedAt.put(networkId, tick);
        removals++;
    }

    @Override
    public void onBaseline(long tick) {
        baselines++;
        Set<Integer> arrived = predictedAt.getOrDefault(tick, Set.of());
        for (int id : everPredicted) {
            require(
                    !states.get(id).predicted() || heardAt.get(id) >= tick,
                    "the fate of a predicted entity is unknown");
        }
        if (seesAllPredicted) {
            truth.get(tick)
                    .forEach((id, state) -> require(
                            !state.predicted() || arrived.contains(id) || goesAfter(id, tick),
                            "a baseline lacks a predicted entity"));
        }
    }

    /** Its removal may have overtaken this tick's state, which is then not given. */
    private boolean goesAfter(int networkId, long tick) {
        return truth.tailMap(tick).values().stream().anyMatch(later -> !later.containsKey(networkId));
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError("With seed " + seed + " at tick " + rig.tick + ", " + otherwise);
        }
    }
}
