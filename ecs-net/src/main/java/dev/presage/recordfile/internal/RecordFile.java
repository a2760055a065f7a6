package dev.presage.recordfile.internal;

import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Revision;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.EventLayout;
import dev.presage.schema.internal.NetworkIds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** A recording whose checksums have all been checked, and where its keyframes are. It keeps no file open. */
public final class RecordFile {
    /** Over a year of play. */
    private static final int MAX_KEYFRAMES = 1 << 22;

    private static final int MAX_EXPLANATION_CHARS = 900;

    private final Path path;
    private final Head head;
    private final int format;
    private final LongArrayList keyframeTicks = new LongArrayList();
    private final LongArrayList keyframeOffsets = new LongArrayList();
    private long lastTick = -1;
    private long usableBytes;
    private boolean finished;

    private RecordFile(Path path, ChunkReader chunks) {
        this.path = path;
        format = chunks.checkPreamble();
        if (!chunks.next()) {
            throw cutOffEarly();
        }
        if (chunks.type != Format.HEAD) {
            throw chunks.damaged("it does not start with its head");
        }
        head = Head.read(chunks.content(), chunks.tick);
        if (head.revision().number() > Revision.CURRENT.number()) {
            throw UnreadableException.newer(path, "its match followed rules that this version does not have");
        }
        long newestTick = head.startTick();
        while (!finished && chunks.next()) {
            chunks.checkContent();
            if ((chunks.type & Format.SKIPPABLE) == 0) {
                if (chunks.tick < newestTick) {
                    throw chunks.damaged("its ticks are out of order");
                }
                newestTick = chunks.tick;
                index(chunks);
            }
        }
        if (finished && chunks.nextOffset < chunks.size()) {
            throw UnreadableException.damaged(path, chunks.nextOffset, "something follows its end");
        }
        if (lastTick < 0) {
            throw cutOffEarly();
        }
    }

    public static RecordFile open(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new UnreadableException(
                    Files.exists(path)
                            ? path
                                    + " is not a recording: it is not a plain file. Give a file that a Presage server recorded."
                            : path + " does not exist. Check the path.");
        }
        try (ChunkReader chunks = new ChunkReader(path, Long.MAX_VALUE)) {
            return new RecordFile(path, chunks);
        }
    }

    public static RecordFile of(HoldsRecordFile recording) {
        return recording.file;
    }

    public Path path() {
        return path;
    }

    public Head head() {
        return head;
    }

    public long lastTick() {
        return lastTick;
    }

    public boolean isCutOff() {
        return !finished;
    }

    /**
     * Fails unless the game can read the recorded inputs and client events. Its other declarations may differ.
     *
     * @return the game to read the file with, whose input and state are laid out as the file's format has them
     */
    public GameDefinition requireSameControls(GameDefinition declared) {
        GameDefinition game = format == 1 ? declared.asInFormat1() : declared;
        Head ours = headOf(game);
        List<String> sent = head.events().stream()
                .filter(line -> line.startsWith("client "))
                .toList();
        if (!ours.game().equals(head.game())
                || !ours.inputs().equals(head.inputs())
                || !ours.events().containsAll(sent)) {
            throw otherGame(ours);
        }
        return game;
    }

    /** Fails unless the game can read the recorded states too. */
    public GameDefinition requireSameState(GameDefinition declared) {
        GameDefinition game = requireSameControls(declared);
        if (!headOf(game).components().equals(head.components())) {
            throw otherGame(headOf(game));
        }
        return game;
    }

    Record readEvent(EventLayout layout, ByteSource fields, NetworkIds ids) {
        return layout.read(fields, ids, format > 1);
    }

    /** The game's type for each recorded event number, or null where it has none with the same fields. */
    List<@Nullable EventType<?>> eventTypes(GameDefinition game) {
        List<String> ours = headOf(game).events();
        List<@Nullable EventType<?>> types = new ArrayList<>();
        for (String line : head.events()) {
            types.add(ours.contains(line) ? game.events().get(ours.indexOf(line)) : null);
        }
        return types;
    }

    ChunkReader read() {
        return new ChunkReader(path, usableBytes);
    }

    /** Where the last keyframe at or before a tick starts. */
    long keyframeOffset(long tick) {
        int found = Collections.binarySearch(keyframeTicks, tick);
        return keyframeOffsets.getLong(found >= 0 ? found : Math.max(0, -found - 2));
    }

    private void index(ChunkReader chunks) {
        if (keyframeTicks.isEmpty() && (chunks.type != Format.KEYFRAME || chunks.tick != head.startTick())) {
            throw chunks.damaged("it does not start with a keyframe");
        }
        if (chunks.type == Format.KEYFRAME) {
            if (keyframeTicks.size() == MAX_KEYFRAMES) {
                throw chunks.damaged("it has more than " + MAX_KEYFRAMES + " keyframes");
            }
            keyframeTicks.addLong(chunks.tick);
            keyframeOffsets.addLong(chunks.offset);
        } else if (chunks.type == Format.STEPS) {
            // Steps follow the states of the same ticks, so everything up to here is whole.
            lastTick = chunks.tick;
            usableBytes = chunks.nextOffset;
        } else if (chunks.type == Format.DONE) {
            finished = true;
        } else if (chunks.type != Format.CHANGES) {
            throw UnreadableException.newer(path, "it has a kind of chunk that this version does not know");
        }
    }

    private Head headOf(GameDefinition game) {
        return Head.of(game, head.settings(), head.history(), head.startTick());
    }

    private UnreadableException otherGame(Head ours) {
        if (!ours.game().equals(head.game())) {
            return new UnreadableException(path + " is from another game: it records '" + head.game()
                    + "', and this is '" + ours.game() + "'. Open it with the game that recorded it.");
        }
        String differences = Manifest.differences("the recording", linesOf(head), "this game", linesOf(ours));
        return new UnreadableException(path + " is from another game, or another build of '" + head.game() + "': "
                + PlainText.line(differences, MAX_EXPLANATION_CHARS) + ". Open it with the build that recorded it.");
    }

    private static List<String> linesOf(Head head) {
        return Stream.of(
                        List.of("the version: '" + head.version() + "'"),
                        head.inputs(),
                        head.components(),
                        head.events())
                .flatMap(List::stream)
                .toList();
    }

    private UnreadableException cutOffEarly() {
        return new UnreadableException(path + " is damaged: it is cut off before the match begins. Get another copy.");
    }
}
