package dev.presage.recordfile.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes the recorded state of tick after tick, from any keyframe on. */
public final class StateReader implements AutoCloseable {
    /** What {@link #nextTick} is at the end. */
    public static final long END = Long.MAX_VALUE;

    /** More of one tick's events than a viewer could show are passed over. */
    public static final int MAX_KEPT_EVENTS = 1024;

    /** An event that the server sent to one player, or to several if the recipient is 0. */
    public final class Sent {
        public final int recipient;

        /** The number of the level in which it was sent. */
        public int level;

        private final EventType<?> type;
        private final Supplier<ByteSource> fields;

        private Sent(EventType<?> type, Supplier<ByteSource> fields, int recipient) {
            this.type = type;
            this.fields = fields;
            this.recipient = recipient;
        }

        public EventType<?> type() {
            return type;
        }

        public Record decode(NetworkIds ids) {
            return file.readEvent(game.layoutOf(type), fields.get(), ids);
        }
    }

    private final RecordFile file;
    private final GameDefinition game;
    private final BlobStore blobs;
    private final Schema schema;
    private final List<@Nullable EventType<?>> eventTypes;
    private final ChunkReader chunks;
    private final ByteSource in;
    private final TrackTable table;
    private final Map<Integer, Participant> participants = new TreeMap<>();
    private final List<Sent> events = new ArrayList<>();
    private long tick = END;
    private long nextTick = END;
    private boolean nextIsKeyframe;
    private long participantChanges;
    private long work;
    private final RecordedLevel firstLevel;
    private RecordedLevel level;

    /** @param blobs takes the blobs that the rows name, and is swept as this advances */
    public StateReader(RecordFile file, GameDefinition game, BlobStore blobs) {
        this.game = game;
        this.blobs = blobs;
        this.file = file;
        schema = game.schema();
        firstLevel = new RecordedLevel(1, file.head().settings());
        level = firstLevel;
        eventTypes = file.eventTypes(game);
        table = new TrackTable(blobs);
        chunks = file.read();
        in = chunks.emptyContent();
    }

    /** The tick whose state this holds. */
    public long tick() {
        return tick;
    }

    public long nextTick() {
        return nextTick;
    }

    public RecordedLevel level() {
        return level;
    }

    public TrackTable table() {
        return table;
    }

    /** In the order they joined. */
    public Collection<Participant> participants() {
        return participants.values();
    }

    /** Grows whenever {@link #participants} changes. */
    public long participantChanges() {
        return participantChanges;
    }

    /** What the server sent since the tick before. */
    public List<Sent> events() {
        return events;
    }

    /** Moves to the last recorded tick at or before the one given. */
    public void seek(long target) {
        long keyframe = file.keyframeOffset(target);
        if (target < tick || keyframe > chunks.offset) {
            chunks.nextOffset = keyframe;
            chunks.emptyContent();
            tick = -1;
            peek();
            in.require(nextTick != END, "a keyframe is missing");
            advance();
        }
        while (nextTick <= target) {
            advance();
        }
    }

    /** Moves to {@link #nextTick}, which must not be the end. */
    public void advance() {
        blobs.sweepIfDue();
        int before = in.remaining();
        if (nextIsKeyframe) {
            table.clear();
            participants.clear();
            participantChanges++;
            work = 0;
            level = firstLevel;
        }
        in.require(work < Format.KEYFRAME_WORK, "a keyframe is overdue");
        tick = nextTick;
        readPlayers();
        readEvents();
        readEntities();
        work += table.readBlobs(in);
        readWords();
        work += table.words() + before - in.remaining();
        peek();
    }

    /** Fails unless a row of the table can be written into components. */
    public void requireWellFormed(int[] row) {
        int at = Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, 0); rest != 0; rest &= rest - 1) {
            in.require(schema.first(rest).isWellFormed(row, at), "a field has an impossible value");
            at += schema.first(rest).words();
        }
    }

    @Override
    public void close() {
        chunks.close();
    }

    private void peek() {
        nextIsKeyframe = false;
        nextTick = in.remaining() > 0 ? tick + in.upTo(Format.MAX_TICK) : END;
        while (nextTick == END && chunks.next()) {
            if (chunks.type == Format.KEYFRAME || chunks.type == Format.CHANGES) {
                chunks.content();
                nextIsKeyframe = chunks.type == Format.KEYFRAME;
                nextTick = chunks.tick;
            }
        }
        in.require(nextTick > tick && (nextTick == END || nextTick <= file.lastTick()), "its ticks are out of order");
    }

    private void readPlayers() {
        for (int id = readId(); id != 0; id = readId()) {
            participantChanges++;
            int state = in.count(2 * Format.PLAYER_DATA - 1);
            if (state == Format.PLAYER_LEFT) {
                participants.remove(id);
                continue;
            }
            int focus = readId();
            Participant participant = participants.computeIfAbsent(
                    id, key -> new Participant(key, PlainText.name(in.text(Format.MAX_TEXT_BYTES)), new int[0]));
            participant.focus = focus;
            participant.read(state, in);
            in.require(participants.size() <= Format.MAX_PLAYERS, "it has too many players");
        }
    }

    private void readEvents() {
        events.clear();
        int levelMark = eventTypes.size() + 1;
        for (int number = in.count(levelMark); number != 0; number = in.count(levelMark)) {
            if (number == levelMark) {
                readLevel();
                continue;
            }
            EventType<?> type = eventTypes.get(number - 1);
            byte[] fields = in.block(Format.MAX_EVENT_BYTES);
            int recipient = readId();
            if (type != null && events.size() < MAX_KEPT_EVENTS) {
                ByteSource chunk = in.within(fields);
                events.add(new Sent(type, () -> chunk.within(fields), recipient));
                events.get(events.size() - 1).level = level.number();
            }
        }
    }

    private void readLevel() {
        in.require(nextIsKeyframe && level.number() == 1, "a level is out of place");
        level = RecordedLevel.read(in, file.head());
        events.forEach(earlier -> earlier.level = level.number() - 1);
    }

    private void readEntities() {
        for (int place = in.count(table.size()); place != 0; place = in.count(table.size())) {
            table.remove(place - 1);
        }
        for (int id = readId(); id != 0; id = readId()) {
            long mask = in.unsigned();
            in.require(schema.isValidMask(mask) && table.of(id) == null, "an entity is impossible");
            in.require(table.hasRoomFor(mask), "it has too many entities");
            table.add(id, mask);
        }
    }

    private void readWords() {
        long hits = 0;
        for (int i = 0; i < table.size(); i++) {
            EntityTrack track = table.at(i);
            for (int word = Schema.MASK_WORDS; word < track.length(); word++) {
                if (track.isBlobId(word)) {
                    continue;
                }
                int miss = 0;
                if (hits > 0) {
                    hits--;
                } else {
                    long token = in.unsigned();
                    hits = (token & 1) == 0 ? 0 : token >>> 1;
                    miss = (token & 1) == 0 ? (int) ByteSource.unzigzag(token >>> 1) : 0;
                }
                track.set(word, track.guess(word) + miss);
            }
            track.finishTick();
        }
        in.require(hits == 0, "a state is too long");
    }

    private int readId() {
        return in.count(Integer.MAX_VALUE);
    }
}
