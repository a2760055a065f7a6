package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;

/** Writes what a viewer needs of each tick: the players, the server's events, and how the entities changed. */
final class StateWriter {
    private final Authority authority;
    private final WorldCapture capture;
    private final TrackTable table;
    private final List<Participant> participants = new ArrayList<>();
    private final SentEvents events;
    private long work;

    StateWriter(Authority authority, WorldCapture capture) {
        this.authority = authority;
        this.capture = capture;
        events = new SentEvents(authority);

        table = new TrackTable(authority.engine().rows().blobs());
    }

    boolean needsKeyframe() {
        return work >= Format.KEYFRAME_WORK;
    }

    /** The next state must be a keyframe. */
    void onLevelEnd() {
        events.onLevelEnd();
        work = Format.KEYFRAME_WORK;
    }

    void onSent(int playerId, Record event) {
        events.add(playerId, event);
    }

    /** Writes the state that was captured last. */
    void write(ByteSink out, boolean keyframe) {
        int start = out.length();
        if (keyframe) {
            table.clear();
            participants.clear();
            work = 0;
        }
        writePlayers(out);
        events.writeTo(out, keyframe);
        writeRemovals(out);
        writeAdditions(out);
        work += table.writeBlobs(capture.words(), out);
        writeWords(out);
        work += table.words() + out.length() - start;
    }

    private void writePlayers(ByteSink out) {
        for (int i = participants.size() - 1; i >= 0; i--) {
            if (authority.player(participants.get(i).id) == null) {
                out.unsigned(participants.remove(i).id);
                out.unsigned(Format.PLAYER_LEFT);
            }
        }
        // Both lists are in the order of joining, so newcomers are at the end.
        for (int i = 0; i < authority.players().size(); i++) {
            ServerPlayer player = (ServerPlayer) authority.players().get(i);
            boolean isNew = i == participants.size();
            if (isNew) {
                participants.add(new Participant(player.id(), player.name(), new int[0]));
            }
            Participant participant = participants.get(i);
            int focus = authority.entities().networkIdOf(player.focus());
            if (isNew || participant.differsFrom(player, focus)) {
                participant.write(player, focus, isNew, out);
            }
        }
        out.unsigned(0);
    }

    private void writeRemovals(ByteSink out) {
        for (int i = 0; i < authority.entities().size(); i++) {
            EntityTrack track = table.of(authority.entities().at(i).networkId);
            if (track != null && Schema.mask(track.row(), 0) == Schema.mask(capture.words(), capture.start(i))) {
                track.capturedAt = capture.start(i);
            }
        }
        for (int i = table.size() - 1; i >= 0; i--) {
            if (table.at(i).capturedAt < 0) {
                out.unsigned(i + 1L);
                table.remove(i);
            }
        }
        out.unsigned(0);
    }

    private void writeAdditions(ByteSink out) {
        for (int i = 0; table.size() < authority.entities().size(); i++) {
            int networkId = authority.entities().at(i).networkId;
            if (table.of(networkId) == null) {
                long mask = Schema.mask(capture.words(), capture.start(i));
                if (!table.hasRoomFor(mask)) {
                    throw new IllegalStateException("the match has more than " + Format.MAX_ENTITIES + " entities or "
                            + (Format.MAX_STATE_WORDS >> 18) + " MiB of replicated state");
                }
                table.add(networkId, mask).capturedAt = capture.start(i);
                out.unsigned(networkId);
                out.unsigned(mask);
            }
        }
        out.unsigned(0);
    }

    private void writeWords(ByteSink out) {
        int[] words = capture.words();
        long hits = 0;
        for (int i = 0; i < table.size(); i++) {
            EntityTrack track = table.at(i);
            for (int word = Schema.MASK_WORDS; word < track.length(); word++) {
                if (track.isBlobId(word)) {
                    continue;
                }
                int value = words[track.capturedAt + word];
                int miss = value - track.guess(word);
                track.set(word, value);
                if (miss == 0) {
                    hits++;
                } else {
                    writeHits(out, hits);
                    hits = 0;
                    out.unsigned(ByteSink.zigzag(miss) << 1);
                }
            }
            track.finishTick();
            track.capturedAt = -1;
        }
        writeHits(out, hits);
    }

    private static void writeHits(ByteSink out, long hits) {
        if (hits > 0) {
            out.unsigned(2 * hits - 1);
        }
    }
}
