package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.EventOverflowException;
import dev.presage.game.internal.Side;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/** Steers a fresh server as a recording says. */
public final class Replayer implements AutoCloseable {
    private final Authority authority;
    private final StepReader steps;
    private final LongConsumer runTick;
    private final Consumer<Record> checkEvent;
    private final LongHashSet overflows = new LongHashSet();
    private final Int2ObjectHashMap<PlayerLink> liveLinks = new Int2ObjectHashMap<>();
    private @Nullable Step upcoming;
    private boolean hasUpcoming;
    private long stepNumber;
    private int expectedId;
    private long lateInputs;

    /** @param checkEvent throws what a live server would for an event that cannot be sent */
    public Replayer(RecordFile file, Authority authority, LongConsumer runTick, Consumer<Record> checkEvent) {
        this.authority = authority;
        this.runTick = runTick;
        this.checkEvent = checkEvent;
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
        switch (step) {
            case JOIN ->
                authority.join(
                        Objects.requireNonNull(steps.participant(steps.playerId)).name,
                        steps.verifiedName,
                        new RecordedLink(steps.playerId));
            case LEAVE -> leave();
            case SILENCE, RESUME -> player(steps.playerId).setConnected(step == Step.RESUME);
            case EVENT ->
                authority.deliver(player(steps.playerId), steps.eventType(), steps.event(authority.entities()));
            case TICK -> runRecordedTick();
            case OVERFLOW -> overflows.add(key(steps.playerId, steps.sendNumber));
            case START, OUTSIDE_CHANGE, FAILURE -> {}
        }
        if (step != Step.OVERFLOW && step != Step.FAILURE) {
            stepNumber++;
            overflows.clear();
        }
    }

    /** Takes every step up to and including a tick. A tick that the server skipped, or never reached, does not run. */
    public void runThrough(long tick) {
        while (peek() != null && (peek() == Step.TICK ? steps.tick <= tick : steps.tick < tick)) {
            run();
        }
    }

    /** Names the player whose place the next client takes. */
    public void expect(int playerId) {
        expectedId = playerId;
    }

    /** Takes the steps through the expected player's joining, and from then on passes that player's events to a live link. */
    public ServerPlayer admit(PlayerLink link) {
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
            player(participant.id)
                    .setInput(
                            participant.held,
                            0,
                            participant.pressMask,
                            participant.pressMask == 0 ? Side.NO_PRESS : participant.press,
                            participant.viewTick);
            lateInputs += participant.late ? 1 : 0;
        }
        runTick.accept(steps.tick);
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
            checkEvent.accept(event);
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
            checkEvent.accept(event);
            return liveLinks.getOrDefault(playerId, PlayerLink.NONE).sendIfSeen(networkId, event);
        }

        @Override
        public void kick(String reason) {}
    }
}
