package dev.presage.benchmarks.replication;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.input.internal.InputFeedback;
import dev.presage.pose.PredictedPose;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.decoding.internal.SnapshotListener;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.replication.internal.ClientView;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Both ends of a client's replication, joined by a link that loses nothing and delays only acknowledgements. */
final class Viewer implements SnapshotListener {
    private static final int AERON_HEADER_BYTES = 32;
    private static final int UDP_AND_IPV4_HEADER_BYTES = 8 + 20;

    /** The entities that the client holds, by network id. */
    final Int2ObjectHashMap<PredictedPose> poses = new Int2ObjectHashMap<>();

    long payloadBytes;
    long wireBytes;

    private final Schema schema;
    private final List<ServerPlayer> players = new ArrayList<>();
    private final List<ClientView> views = new ArrayList<>();
    private final BitWriter[] acks;
    private final BitReader in = new BitReader();
    private final InputFeedback feedback = new InputFeedback();
    private final InputFeedback feedbackHeard = new InputFeedback();
    private final Consumer<BitWriter> preamble = feedback::write;
    private final DatagramSink keep = this::keep;
    private final DatagramSink discard = (bytes, length) -> true;
    private final IntArrayList lengths = new IntArrayList();
    private byte[] datagrams = new byte[16 * Messages.MAX_PAYLOAD_BYTES];
    private byte[] datagram = new byte[Messages.MAX_PAYLOAD_BYTES];
    private @Nullable SnapshotDecoder decoder;
    private int keptBytes;
    private int nextAck;

    Viewer(Schema schema, int ackAge, long nearTick) {
        this.schema = schema;
        // What a playing client is told: its inputs arrive two ticks ahead.
        feedback.receivedThroughTick = 2;
        feedback.hasSample = true;
        feedback.sampleTick = 2;
        feedback.sampleSlackMillis = 25;
        decoder =
                new SnapshotDecoder(new BlobStore(schema, ValueProblems.failing()), MotionServer.SETTINGS, nearTick, 0);
        acks = Stream.generate(() -> new BitWriter(Long.BYTES)).limit(ackAge).toArray(BitWriter[]::new);
    }

    void add(ServerPlayer player, ClientView view) {
        players.add(player);
        views.add(view);
    }

    ServerPlayer player() {
        return players.get(0);
    }

    /** Does the server's work for one snapshot. */
    void serve(long nowNanos) {
        BitWriter ack = acks[nextAck];
        for (int i = 0; i < views.size(); i++) {
            if (ack.byteCount() > 0) {
                views.get(i).readAcks(in.wrap(ack.array(), ack.byteCount()), nowNanos);
            }
            views.get(i).send(nowNanos, preamble, i == 0 ? keep : discard);
        }
    }

    private boolean keep(byte[] bytes, int length) {
        if (keptBytes + length > datagrams.length) {
            datagrams = Arrays.copyOf(datagrams, 2 * datagrams.length);
        }
        System.arraycopy(bytes, 0, datagrams, keptBytes, length);
        keptBytes += length;
        lengths.addInt(length);
        return true;
    }

    /** Does the client's work for one snapshot. */
    void decode() {
        SnapshotDecoder client = Objects.requireNonNull(decoder);
        for (int i = 0, at = 0; i < lengths.size(); at += lengths.getInt(i++)) {
            int length = lengths.getInt(i);
            System.arraycopy(datagrams, at, datagram, 0, length);
            if (!client.decode(in.wrap(datagram, length), this)) {
                throw new IllegalStateException("The decoder dropped a datagram that arrived in order.");
            }
            payloadBytes += length;
            wireBytes += UDP_AND_IPV4_HEADER_BYTES + AERON_HEADER_BYTES + length;
        }
        lengths.clear();
        keptBytes = 0;
        client.writeAcks(acks[nextAck].clear());
        nextAck = (nextAck + 1) % acks.length;
    }

    void forgetClient() {
        decoder = null;
        poses.clear();
        poses.compact();
        datagrams = new byte[0];
        datagram = datagrams;
    }

    @Override
    public void readPreamble(BitReader reader, long tick) {
        feedbackHeard.read(reader, tick, 0);
    }

    @Override
    public void onDatagram(long tick, boolean first) {}

    @Override
    public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
        schema.readPose(raw, at, poses.computeIfAbsent(networkId, (int id) -> new PredictedPose()));
    }

    @Override
    public void onRemoved(int networkId, long tick) {
        poses.remove(networkId);
    }

    @Override
    public void onBaseline(long tick) {}
}
