package dev.presage.event.internal;

import dev.presage.connection.internal.SessionNotices;
import dev.presage.game.EventTiming;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.EventLayout;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.OutgoingIds;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a game's events into bytes and back: the type's place in the game, the tick if it is timed, then the fields. */
public final class EventCodec {
    /**
     * The most for a client's event that states no length. A game that passes one on to everyone, as with chat, would
     * otherwise let one player fill the queues of all the rest.
     */
    public static final int USUAL_CLIENT_EVENT_BYTES = 1000;

    /** An event whose fields have not been read, so that its entities can be looked up when it is delivered. */
    public record Envelope(EventType<?> type, long tick, byte[] bytes) {
        /** Whether it is one of the {@link SessionNotices}, which has no fields to decode. */
        public boolean isNotice() {
            return type.type() == Notice.class;
        }
    }

    private record Notice() {}

    private static final EventType<Notice> NOTICE = new EventType<>(Notice.class, EventTiming.ON_ARRIVAL, null);

    private final List<EventType<?>> types;
    private final List<EventLayout> layouts;
    private final ByteSink out = new ByteSink();
    private final ByteSource in = new ByteSource(MalformedException::new);

    public EventCodec(GameDefinition game) {
        types = game.events();
        layouts = types.stream().map(game::layoutOf).toList();
    }

    public List<String> describe() {
        return IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i).name() + ": " + types.get(i).timing() + "; "
                        + layouts.get(i).describe())
                .toList();
    }

    /** The place of a declared event, or an error that says how to declare it. */
    private int indexOf(Class<? extends Record> type, boolean fromClient) {
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i).type() == type && types.get(i).isFromClient() == fromClient) {
                return i;
            }
        }
        throw new IllegalArgumentException(
                type.getSimpleName() + " is not an event that " + (fromClient ? "clients send" : "the server sends")
                        + ". Declare it with " + (fromClient ? "clientEvent" : "serverEvent") + "(...) in the game.");
    }

    private int maxBytes(int index) {
        return types.get(index).isFromClient() && !layouts.get(index).statesLength()
                ? USUAL_CLIENT_EVENT_BYTES
                : EventLayout.MAX_BYTES;
    }

    public byte[] encode(Record event, boolean fromClient, long tick, OutgoingIds ids) {
        int index = indexOf(event.getClass(), fromClient);
        out.clear().octet(index);
        if (types.get(index).timing() == EventTiming.AT_TICK) {
            out.int32((int) tick);
        }
        layouts.get(index).write(event, out, ids);
        if (out.length() > maxBytes(index)) {
            throw new IllegalArgumentException("This " + event.getClass().getSimpleName() + " takes " + out.length()
                    + " bytes, and the event may take " + maxBytes(index) + ". Split it into several"
                    + (maxBytes(index) < EventLayout.MAX_BYTES
                            ? ", or mark its long field @Replicated(maxLength = ...) to let clients send more."
                            : "."));
        }
        return Arrays.copyOf(out.bytes(), out.length());
    }

    public Envelope open(byte[] bytes, boolean fromClient, long nearTick) {
        if (SessionNotices.isNotice(bytes)) {
            return new Envelope(NOTICE, nearTick, bytes);
        }
        int index = in.wrap(bytes, bytes.length).octet();
        if (index >= types.size() || types.get(index).isFromClient() != fromClient) {
            throw new MalformedException("the event's type is not one that this peer may send");
        }
        in.require(bytes.length <= maxBytes(index), "the event is too long");
        EventType<?> type = types.get(index);
        return new Envelope(
                type,
                type.timing() == EventTiming.AT_TICK ? Wrapping.expand(in.int32(), Integer.SIZE, nearTick) : nearTick,
                bytes);
    }

    public Record decode(Envelope envelope, NetworkIds ids) {
        int index = in.wrap(envelope.bytes(), envelope.bytes().length).octet();
        in.require(!envelope.isNotice(), "a session notice is no event of the game");
        in.skip(envelope.type().timing() == EventTiming.AT_TICK ? Integer.BYTES : 0);
        return layouts.get(index).read(in, ids, true);
    }
}
