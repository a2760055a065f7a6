package dev.presage.event.internal;

import dev.presage.game.EventTiming;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a game's events into bytes and back: the type's place in the game, the tick if it is timed, then the fields. */
public final class EventCodec {
    public static final int MAX_EVENT_BYTES = 1000;

    private static final int TICK_BITS = 32;

    /** An event whose fields have not been read, so that its entities can be looked up when it is delivered. */
    public record Envelope(EventType<?> type, long tick, byte[] bytes) {}

    private final List<EventType<?>> types;
    private final List<RecordCodec> codecs;
    private final BitWriter out = new BitWriter(MAX_EVENT_BYTES);
    private final BitReader in = new BitReader();

    public EventCodec(GameDefinition game) {
        types = game.events();
        codecs = types.stream()
                .map(type -> new RecordCodec(type.type().getSimpleName(), type.type(), 0))
                .toList();
    }

    public List<String> describe() {
        return IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i).name() + ": " + types.get(i).timing() + "; "
                        + codecs.get(i).describe())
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

    public byte[] encode(Record event, boolean fromClient, long tick, NetworkIds ids) {
        int index = indexOf(event.getClass(), fromClient);
        out.clear().bits(index, 8);
        if (types.get(index).timing() == EventTiming.AT_TICK) {
            out.bits(tick, TICK_BITS);
        }
        codecs.get(index).write(event, out, ids);
        if (out.byteCount() > MAX_EVENT_BYTES) {
            throw new IllegalArgumentException("This " + event.getClass().getSimpleName() + " takes " + out.byteCount()
                    + " bytes, and an event may take " + MAX_EVENT_BYTES + ". Split it into several.");
        }
        return out.toByteArray();
    }

    public Envelope open(byte[] bytes, boolean fromClient, long nearTick) {
        int index = in.wrap(bytes, bytes.length).bits(8);
        if (index >= types.size() || types.get(index).isFromClient() != fromClient) {
            throw new MalformedException("the event's type is not one that this peer may send");
        }
        EventType<?> type = types.get(index);
        return new Envelope(
                type,
                type.timing() == EventTiming.AT_TICK
                        ? Wrapping.expand(in.bits(TICK_BITS), TICK_BITS, nearTick)
                        : nearTick,
                bytes);
    }

    public Record decode(Envelope envelope, NetworkIds ids) {
        int index = in.wrap(envelope.bytes(), envelope.bytes().length).bits(8);
        in.bits(envelope.type().timing() == EventTiming.AT_TICK ? TICK_BITS : 0);
        Record event = (Record) codecs.get(index).read(in, ids);
        in.expectEnd();
        return event;
    }
}
