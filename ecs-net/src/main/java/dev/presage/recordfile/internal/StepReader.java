package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Entrant;
import dev.presage.authority.internal.PlayerView;
import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.RosterChange;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.RosterRules;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.NetworkIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Reads what steered a recorded match, one record at a time, without acting on it. */
public final class StepReader implements AutoCloseable {
    /** Far more than a full server's clients can cause, and few enough to bound what the rules may build from them. */
    private static final int MAX_STEPS_BETWEEN_TICKS = 1 << 20;

    private final RecordFile file;
    private final GameDefinition game;
    private final List<@Nullable EventType<?>> eventTypes;
    private final InputFormat inputs;
    private final ChunkReader chunks;
    private final ByteSource in;
    private final List<Participant> participants = new ArrayList<>();
    private final Int2ObjectHashMap<Participant> participantsById = new Int2ObjectHashMap<>();
    private int lastPlayerId;
    private int stepsSinceTick;
    private boolean started;
    private int eventNumber;
    private byte[] eventFields = new byte[0];

    long tick;
    int hash;
    int playerId;
    int sendNumber;
    LeaveReason reason = LeaveReason.QUIT;

    MatchSettings settings;
    int roundTripMillis;
    private @Nullable String verifiedName;
    private int joinFlags;

    @Nullable
    String failure;

    public StepReader(RecordFile file, GameDefinition game) {
        this.file = file;
        this.game = game;
        eventTypes = file.eventTypes(game);
        inputs = new InputFormat(game.input());
        tick = file.head().startTick();
        settings = file.head().settings();
        chunks = file.read();
        in = chunks.emptyContent();
    }

    /** Reads one more record, or returns null at the end. */
    public @Nullable Step next() {
        while (in.remaining() == 0) {
            if (!chunks.next()) {
                in.require(started && tick == file.lastTick(), "some ticks are missing");
                return null;
            }
            if (chunks.type == Format.STEPS) {
                chunks.content();
            }
        }
        Step step = Step.read(in);
        in.require(
                (step == Step.START) != started && ++stepsSinceTick <= MAX_STEPS_BETWEEN_TICKS,
                "a step is out of place");
        started = true;
        switch (step) {
            case START -> hash = in.int32();
            case JOIN -> readJoin();
            case LEAVE -> {
                participants.remove(readParticipant());
                participantsById.remove(playerId);
                reason = Step.LEAVE_REASONS.get(in.count(Step.LEAVE_REASONS.size() - 1));
            }
            case SILENCE, RESUME -> readParticipant().connected = step == Step.RESUME;

            case VIEW -> readView(readParticipant().view);
            case EVENT -> {
                readParticipant();
                readEvent();
            }
            case LOADED -> readParticipant();
            case LEVEL -> settings = RecordedLevel.readSettings(in, file.head());
            case ROUND_TRIP -> {
                readParticipant();
                roundTripMillis = in.count(RosterChange.MAX_ROUND_TRIP_MILLIS);
            }
            case TICK -> readTick();
            case OVERFLOW -> {
                playerId = in.count(Integer.MAX_VALUE);
                sendNumber = in.count(Integer.MAX_VALUE);
            }
            case FAILURE -> failure = PlainText.line(in.text(Format.MAX_TEXT_BYTES), Format.MAX_TEXT_BYTES);
            case OUTSIDE_CHANGE -> {}
        }
        return step;
    }

    /** The newest tick that has been read. */
    public long tick() {
        return tick;
    }

    /** The player of the newest record that has one. */
    public int playerId() {
        return playerId;
    }

    /** A player's input for {@link #tick()}, or null if they are not in the match. */
    public @Nullable Participant participant(int id) {
        return participantsById.get(id);
    }

    List<Participant> participants() {
        return participants;
    }

    /** Who the newest record has join. */
    Entrant entrant(NetworkIds ids) {
        return new Entrant(
                Objects.requireNonNull(participant(playerId)).name,
                verifiedName,
                (joinFlags & Format.JOIN_REQUEST) == 0 ? null : event(ids),
                (joinFlags & Format.JOIN_LOADING) != 0);
    }

    EventType<?> eventType() {
        return Objects.requireNonNull(eventTypes.get(eventNumber));
    }

    Record event(NetworkIds ids) {
        return file.readEvent(game.layoutOf(eventType()), in.within(eventFields), ids);
    }

    @Override
    public void close() {
        chunks.close();
    }

    private Participant readParticipant() {
        playerId = in.count(Integer.MAX_VALUE);
        Participant participant = participantsById.get(playerId);
        if (participant == null) {
            throw in.damaged("a step names a player who is not there");
        }
        return participant;
    }

    private void readJoin() {
        in.require(
                participants.size() < Format.MAX_PLAYERS && lastPlayerId < Integer.MAX_VALUE,
                "it has too many players");
        playerId = ++lastPlayerId;
        Participant participant = new Participant(
                playerId,
                PlainText.name(in.text(Format.MAX_TEXT_BYTES)),
                game.input().neutral());
        joinFlags = in.count(Format.JOIN_VERIFIED | Format.JOIN_LOADING | Format.JOIN_REQUEST);
        verifiedName = (joinFlags & Format.JOIN_VERIFIED) == 0 ? null : in.text(Format.MAX_TEXT_BYTES);
        if ((joinFlags & Format.JOIN_REQUEST) != 0) {
            readEvent();
            RosterRules.JoinRequest<?> declared = game.rules().roster().joinRequest();
            in.require(
                    declared != null && declared.type() == eventType().type(),
                    "a join holds an event that is not the game's join request");
        }
        participants.add(participant);
        participantsById.put(playerId, participant);
    }

    private void readEvent() {
        eventNumber = in.count(eventTypes.size() - 1);
        EventType<?> type = eventTypes.get(eventNumber);
        in.require(type != null && type.isFromClient(), "an event is not one that clients send");
        eventFields = in.block(Format.MAX_EVENT_BYTES);
    }

    private void readView(PlayerView view) {
        int stride = PlayerView.strideOf(game.schema());
        view.declinesContact = in.count(1) == 1;
        view.resize(in.count(PlayerView.MAX_SIGHTINGS), stride);
        for (int i = 0; i < view.count * stride; i++) {
            view.words[i] = (int) in.signed();
        }
    }

    private void readTick() {
        long gap = in.upTo(chunks.tick - tick);
        in.require(gap > 0, "its ticks are out of order");
        tick += gap;
        stepsSinceTick = 0;
        for (int i = 0; i < participants.size(); i++) {
            inputs.read(participants.get(i), tick, in);
        }
        hash = in.int32();
    }
}
