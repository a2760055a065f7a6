package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.internal.EventType;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes what a viewer needs of each tick: the players, the server's events, and how the entities changed. */
final class StateWriter {
    private final Authority authority;
    private final WorldCapture capture;
    private final TrackTable table;
    private final List<Participant> participants = new ArrayList<>();
    private final ByteSink events = new ByteSink();
    private final ByteSink fields = new ByteSink();
    private @Nullable Record lastEvent;
    private int lastRecipient;
    private long work;

    StateWriter(Authority authority, WorldCapture capture) {
        this.authority = authority;
        this.capture = capture;
        table = new TrackTable(authority.engine().game().schema());
    }

    boolean needsKeyframe() {
        return work >= Format.KEYFRAME_WORK;
    }

    /** A broadcast sends one instance to player after player, and is kept once. */
    @SuppressWarnings("ReferenceEquality")
    void onSent(int playerId, Record event) {
        if (event == lastEvent && playerId != lastRecipient) {
            lastRecipient = 0;
            return;
        }
        finishEvent();
        List<EventType<?>> types = authority.engine().game().events();
        int number = 0;
        while (types.get(number).type() != event.getClass() || types.get(number).isFromClient()) {
            number++;
        }
        EventFormat.write(event, false, fields.clear(), authority.entities());
        events.unsigned(number + 1L);
        events.block(fields.bytes(), fields.length());
        lastEvent = event;
        lastRecipient = playerId;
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
        finishEvent();
        out.append(events.bytes(), events.length());
        out.unsigned(0);
        events.clear();
        writeRemovals(out);
        writeAdditions(out);
        writeWords(out);
        work += table.words() + out.length() - start;
    }

    private void finishEvent() {
        if (lastEvent != null) {
            events.unsigned(lastRecipient);
            lastEvent = null;
        }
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
            if (isNew || participant.focus != focus || participant.connected != player.isConnected()) {
                participant.focus = focus;
                participant.connected = player.isConnected();
                out.unsigned(participant.id);
                out.unsigned(participant.connected ? Format.PLAYER_CONNECTED : Format.PLAYER_SILENT);
                out.unsigned(focus);
                if (isNew) {
                    out.text(participant.name);
                }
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
