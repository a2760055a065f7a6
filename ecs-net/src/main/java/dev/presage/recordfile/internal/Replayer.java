package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.Entrant;
import dev.presage.authority.internal.Match;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.event.internal.EventCodec;
import dev.presage.event.internal.NamedEntities;
import dev.presage.game.EventOverflowException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.Side;
import dev.presage.replication.internal.Replicator;
import java.util.Objects;
import java.util.Optional;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/** Steers a fresh server as a recording says. It stands in front of the match, and ignores what clients do. */
public final class Replayer implements Match, AutoCloseable {
    private final Authority authority;
    private final StepReader steps;
    private final Replicator replicator;
    private final EventCodec events;
    private final TickInput input = new TickInput();
    private final LongHashSet overflows = new LongHashSet();
    private final Int2ObjectHashMap<PlayerLink> liveLinks = new Int2ObjectHashMap<>();
    private @Nullable Step upcoming;
    private boolean hasUpcoming;
    private long stepNumber;
    private int expectedId;
    private long lateInputs;

    public Replayer(RecordFile file, Authority authority, Replicator replicator) {
        this.authority = authority;
        this.replicator = replicator;
        authority.engine().setRevision(file.head().revision());
        events = new EventCodec(authority.engine().game());
        steps = new StepReader(file, authority.engine().game());
    }

    /** The step that {@link #run} will take, or null at the end. */
    public @Nullable Step peek() {
        if (!hasUpcoming) {
            upcoming = steps.next();
            hasUpcoming = true;
        }
        return upcoming;
    }

    /** Takes the step that {@link #peek} gave. */
    public void run() {
        Step step = Objects.requireNonNull(peek());
        hasUpcoming = false;
        authority
                .overflows()
                .setFatal(steps.failure != null && steps.failure.contains(EventOverflowException.class.getName()));
        switch (step) {
            case JOIN -> authority.join(steps.entrant(authority.entities()), new RecordedLink(steps.playerId));
            case LEAVE -> leave();
            case SILENCE, RESUME -> authority.setConnected(player(steps.playerId), step == Step.RESUME);
            case EVENT ->
                authority.deliver(player(steps.playerId), steps.eventType(), steps.event(authority.entities()));
            case LOADED -> authority.setLoaded(player(steps.playerId));
            case LEVEL -> authority.changeLevel(steps.settings);
            case ROUND_TRIP -> authority.setRoundTrip(player(steps.playerId), steps.roundTripMillis);
            case TICK -> runRecordedTick();
            case OVERFLOW -> overflows.add(key(steps.playerId, steps.sendNumber));
            case VIEW, START, OUTSIDE_CHANGE, FAILURE -> {}
        }
        if (step != Step.OVERFLOW && step != Step.FAILURE && step != Step.VIEW) {
            stepNumber++;
            overflows.clear();
        }
    }

    /** Takes every step up to and including a tick. A tick that the server skipped, or never reached, does not run. */
    @Override
    public void tick(long tick) {
        while (peek() != null && (peek() == Step.TICK ? steps.tick <= tick : steps.tick < tick)) {
            run();
        }
    }

    /** Names the player whose place the next client takes. */
    public void expect(int playerId) {
        expectedId = playerId;
    }

    /** Takes the steps through the expected player's joining, and from then on passes that player's events to a live link. */
    @Override
    public ServerPlayer join(Entrant entrant, PlayerLink link) {
        int playerId = expectedId;
        liveLinks.put(playerId, link);
        while (authority.player(playerId) == null && peek() != null && peek() != Step.TICK) {
            run();
        }
        ServerPlayer player = authority.player(playerId);
        if (player == null) {
            throw new IllegalStateException(
                    "Player " + playerId + " is not in the recording at this tick, so no client can take their place.");
        }
        return player;
    }

    @Override
    public void leave(ServerPlayer player, LeaveReason reason) {}

    @Override
    public void setConnected(ServerPlayer player, boolean connected) {}

    @Override
    public Optional<String> refusal(String name, @Nullable Record request) {
        return Optional.empty();
    }

    @Override
    public void setRoundTrip(ServerPlayer player, int millis) {}

    @Override
    public void setLoaded(ServerPlayer player) {}

    @Override
    public void changeLevel(MatchSettings settings) {}

    @Override
    public void deliver(ServerPlayer sender, EventType<?> type, Record event) {}

    @Override
    public void setInput(ServerPlayer player, TickInput given) {}

    /** The recorded hash of the state after the newest start or tick that has been read. */
    public int recordedHash() {
        return steps.hash;
    }

    /** The newest tick that has been read. */
    public long tick() {
        return steps.tick;
    }

    /** How the recorded server failed, from the moment that the failing step is next. */
    public @Nullable String recordedFailure() {
        return steps.failure;
    }

    /** How many of the inputs so far were stand-ins, or carried a late press. */
    public long lateInputs() {
        return lateInputs;
    }

    @Override
    public void close() {
        steps.close();
    }

    private void leave() {
        authority.leave(player(steps.playerId), steps.reason);
        PlayerLink liveLink = liveLinks.remove(steps.playerId);
        if (liveLink != null) {
            liveLink.kick("The recorded player left here.");
        }
    }

    private void runRecordedTick() {
        for (int i = 0; i < steps.participants().size(); i++) {
            Participant participant = steps.participants().get(i);
            input.held = participant.held;
            input.pressMask = participant.pressMask;
            input.press = participant.pressMask == 0 ? Side.NO_PRESS : participant.press;
            input.viewTick = participant.viewTick;
            input.view.set(participant.view);
            participant.view.count = 0;
            authority.setInput(player(participant.id), input);
            lateInputs += participant.late ? 1 : 0;
        }
        authority.tick(steps.tick);
        replicator.captureIfDue();
    }

    /** Throws what a live server would for an event that cannot be sent. */
    private void check(Record event) {
        events.encode(event, false, authority.engine().tick(), new NamedEntities());
    }

    private ServerPlayer player(int id) {
        return Objects.requireNonNull(authority.player(id));
    }

    private static long key(int playerId, int sendNumber) {
        return (long) playerId << Integer.SIZE | sendNumber;
    }

    /** Overflows where the recorded connection did. A kick does nothing, as the leaving is a step of its own. */
    private final class RecordedLink implements PlayerLink {
        private final int playerId;
        private long countedStep = -1;
        private int sends;

        RecordedLink(int playerId) {
            this.playerId = playerId;
        }

        @Override
        public void send(Record event) {
            sends = countedStep == stepNumber ? sends + 1 : 0;
            countedStep = stepNumber;
            check(event);
            if (overflows.contains(key(playerId, sends))) {
                throw new EventOverflowException(
                        "This event was not sent: in the recorded match, too many earlier ones were unacknowledged.");
            }
            try {
                liveLinks.getOrDefault(playerId, PlayerLink.NONE).send(event);
            } catch (EventOverflowException ignored) {
                // A live client's connection must not steer the match.
            }
        }

        @Override
        public boolean sendIfSeen(int networkId, Record event) {
            check(event);
            return liveLinks.getOrDefault(playerId, PlayerLink.NONE).sendIfSeen(networkId, event);
        }

        @Override
        public void kick(String reason) {}
    }
}
