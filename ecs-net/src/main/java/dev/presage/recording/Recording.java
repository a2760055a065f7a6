package dev.presage.recording;

import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.GameDefinition;
import dev.presage.recordfile.internal.HoldsRecordFile;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.UnreadableException;
import java.nio.file.Path;
import java.time.Duration;

/**
 * A recorded match. It is immutable, and keeps no file open.
 *
 * <pre>{@code
 * Verification result = Recording.open(Path.of("match.rec")).verify(GAME);
 * }</pre>
 */
public final class Recording extends HoldsRecordFile {
    private Recording(RecordFile file) {
        super(file);
    }

    /**
     * Reads a file through and checks every checksum. Of one that is cut off, or still being written, it keeps the
     * whole part.
     *
     * @throws RecordingException if the file cannot be used
     */
    public static Recording open(Path path) {
        try {
            return new Recording(RecordFile.open(path));
        } catch (UnreadableException e) {
            throw new RecordingException(e);
        }
    }

    public Path path() {
        return file().path();
    }

    /** As {@code NetGame.name()}. */
    public String gameName() {
        return file().head().game();
    }

    public MatchSettings settings() {
        return file().head().settings();
    }

    /** The tick before the first one that ran, which is 0 on a real server. */
    public long startTick() {
        return file().head().startTick();
    }

    public long lastTick() {
        return file().lastTick();
    }

    public Duration length() {
        return Duration.ofSeconds(lastTick() - startTick()).dividedBy(settings().tickRate());
    }

    /** Whether the end is missing, as after a crash or on a full disk. */
    public boolean isCutOff() {
        return file().isCutOff();
    }

    /**
     * Simulates the match again with a game's rules, and compares every tick with the recording.
     *
     * @throws RecordingException if the recording is from another game, or turns out to be damaged
     */
    public Verification verify(NetGame game) {
        try {
            return Verifier.verify(file(), GameDefinition.of(game));
        } catch (UnreadableException e) {
            throw new RecordingException(e);
        }
    }

    RecordFile file() {
        return RecordFile.of(this);
    }
}
