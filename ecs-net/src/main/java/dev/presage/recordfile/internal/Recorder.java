package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.Entrant;
import dev.presage.authority.internal.Match;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.EventType;
import dev.presage.schema.internal.ByteSink;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records a match on the thread that runs it. It stands in front of the match, and writes each step once that has run, so that what went
 * wrong inside it can be written ahead of it. No trouble of the recording's own ever reaches the caller.
 */
public final class Recorder implements Match {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int KEYFRAME_SECONDS = 10;
    private static final int BATCHES_PER_SECOND = 2;
    private static final int BATCH_BYTES = 1 << 20;

    private final Authority authority;
    private final int tickRate;
    private final WorldCapture capture;
    private final StateWriter states;
    private final StepWriter steps;
    private final BatchWriter writer;
    private final ByteSink hook = new ByteSink();
    private Batch batch = new Batch();
    private long handedOverTick;
    private long keyframeTick;
    private long stateTick;
    private long stepNumber;
    private int lastPlayerId;
    private boolean inStep;
    private boolean closed;

    /** The state as the rules left it; out of date once a hook has run. */
    private int settledHash;

    private boolean hashIsStale;
    private boolean hostHasRun;
    private boolean sawOutsideChange;

    /** The match's start hooks must have run. Nothing is written before {@link #start}. */
    public Recorder(Authority authority, Head head, Destination destination, boolean mayWait) {
        this.authority = authority;
        tickRate = head.settings().tickRate();
        capture = new WorldCapture(authority);
        states = new StateWriter(authority, capture);
        steps = new StepWriter(authority.engine().game(), head.startTick());
        writer = new BatchWriter(destination, head, mayWait);
    }

    public Recorder start() {
        guarded(() -> {
            settledHash = capture.take();
            hostHasRun = true;
            batch.steps.octet(Step.START.code);
            batch.steps.int32(settledHash);
            writeState(steps.lastTick(), true);
            handOver();
        });
        return this;
    }

    @Override
    public Optional<String> refusal(String name, @Nullable Record request) {
        return authority.refusal(name, request);
    }

    @Override
    public ServerPlayer join(Entrant entrant, PlayerLink link) {
        int id = ++lastPlayerId;
        runHook(
                () -> steps.join(hook, id, entrant, authority.entities()),
                () -> authority.join(entrant, new NotingLink(id, link)));
        return Objects.requireNonNull(authority.player(id));
    }

    @Override
    public void leave(ServerPlayer player, LeaveReason reason) {
        runHook(() -> steps.leave(hook, player.id(), reason), () -> authority.leave(player, reason));
    }

    @Override
    public void deliver(ServerPlayer sender, EventType<?> type, Record event) {
        runHook(
                () -> steps.event(hook, sender.id(), type, event, authority.entities()),
                () -> authority.deliver(sender, type, event));
    }

    @Override
    public void setLoaded(ServerPlayer player) {
        runHook(() -> StepWriter.about(hook, Step.LOADED, player.id()), () -> authority.setLoaded(player));
    }

    /** A level starts with a keyframe, which is what tells a viewer its settings. */
    @Override
    public void changeLevel(MatchSettings settings) {
        guarded(() -> {
            handOver();
            states.onLevelEnd();
        });
        runHook(
                () -> {
                    hook.octet(Step.LEVEL.code);
                    Head.writeSettings(settings, hook);
                },
                () -> authority.changeLevel(settings));
    }

    @Override
    public void setRoundTrip(ServerPlayer player, int millis) {
        authority.setRoundTrip(player, millis);
        if (isActive()) {
            StepWriter.about(batch.steps, Step.ROUND_TRIP, player.id());
            batch.steps.unsigned(millis);
        }
    }

    private void runHook(Runnable write, Runnable step) {
        begin();
        guarded(write);
        try {
            step.run();
        } catch (GameRuleException e) {
            throw fail(e);
        }
        inStep = false;
        hashIsStale = true;
        guarded(() -> {
            batch.steps.append(hook.bytes(), hook.length());
            if (batch.bytes() > BATCH_BYTES) {
                handOver();
            }
        });
    }

    @Override
    public void setConnected(ServerPlayer player, boolean connected) {
        authority.setConnected(player, connected);
        guarded(() -> StepWriter.about(batch.steps, connected ? Step.RESUME : Step.SILENCE, player.id()));
    }

    @Override
    public void setInput(ServerPlayer player, TickInput input) {
        authority.setInput(player, input);
        if (isActive()) {
            steps.setInput(player.id(), input);
        }
    }

    @Override
    public void tick(long tick) {
        begin();
        try {
            authority.tick(tick);
        } catch (GameRuleException e) {
            throw fail(e);
        }
        inStep = false;
        if (!isActive()) {
            return;
        }
        try {
            settledHash = capture.take();
            hashIsStale = false;
            hostHasRun = true;
            writeTick(tick, settledHash);
            boolean due = tick - keyframeTick >= (long) KEYFRAME_SECONDS * tickRate || states.needsKeyframe();
            writeState(tick, due && batch.states.length() == 0);
            if (tick - handedOverTick >= tickRate / BATCHES_PER_SECOND
                    || batch.bytes() > BATCH_BYTES
                    || states.needsKeyframe()) {
                handOver();
            }
        } catch (RuntimeException e) {
            writer.stop(e.getMessage());
        }
    }

    /** The step that was begun has thrown. It is the one most worth replaying, and the process may not live long. */
    private RuntimeException fail(RuntimeException failure) {
        guarded(() -> {
            StepWriter.failure(batch.steps, failure);
            if (hook.length() > 0) {
                batch.steps.append(hook.bytes(), hook.length());
            } else {
                writeTick(authority.engine().tick(), 0);
            }
        });
        close();
        return failure;
    }

    /** Whatever the host's own systems change cannot be replayed. */
    @Override
    public void endFrame() {
        if (hashIsStale && !sawOutsideChange) {
            guarded(() -> settledHash = capture.take());
        }
        hashIsStale = false;
        hostHasRun = true;
    }

    @Override
    public void close() {
        if (!closed) {
            guarded(this::handOver);
            closed = true;
            writer.close();
        }
    }

    /** A sentence on why the recording has stopped early, or null. */
    public @Nullable String failure() {
        return writer.failure();
    }

    private boolean isActive() {
        return !closed && !writer.isStopped();
    }

    private void begin() {
        inStep = true;
        stepNumber++;
        hook.clear();
        if (hostHasRun && !sawOutsideChange && isActive()) {
            try {
                noticeOutsideChange();
            } catch (RuntimeException e) {
                writer.stop(e.getMessage());
            }
        }
        hostHasRun = false;
    }

    private void noticeOutsideChange() {
        if (capture.take() != settledHash) {
            sawOutsideChange = true;
            batch.steps.octet(Step.OUTSIDE_CHANGE.code);
            LOG.warn(
                    "After tick {}, something other than the game's rules changed its state. The recording can be watched, but not"
                            + " simulated again past this tick. Make such changes in a server-only system, a hook or an event's handler.",
                    steps.lastTick());
        }
    }

    private void writeTick(long tick, int hash) {
        for (int i = 0; i < authority.players().size(); i++) {
            ServerPlayer player = (ServerPlayer) authority.players().get(i);
            steps.view(batch.steps, player.id(), player.view());
        }
        steps.tick(batch.steps, tick, hash);
    }

    private void writeState(long tick, boolean keyframe) {
        if (batch.states.length() == 0) {
            batch.firstTick = tick;
            batch.startsWithKeyframe = keyframe;
        } else {
            batch.states.unsigned(tick - stateTick);
        }
        states.write(batch.states, keyframe);
        stateTick = tick;
        keyframeTick = keyframe ? tick : keyframeTick;
    }

    private void handOver() {
        handedOverTick = steps.lastTick();
        batch.lastTick = handedOverTick;
        batch = writer.exchange(batch);
    }

    /** For what happens now and then. What happens in every tick does without the lambda. */
    private void guarded(Runnable action) {
        if (isActive()) {
            try {
                action.run();
            } catch (RuntimeException e) {
                writer.stop(e.getMessage());
            }
        }
    }

    /** Whether a send overflows depends on the connection, and the rules can catch it. */
    private final class NotingLink implements PlayerLink {
        private final int playerId;
        private final PlayerLink link;
        private long countedStep;
        private int sends;

        NotingLink(int playerId, PlayerLink link) {
            this.playerId = playerId;
            this.link = link;
        }

        @Override
        public void send(Record event) {
            sends = countedStep == stepNumber ? sends + 1 : 0;
            countedStep = stepNumber;
            try {
                link.send(event);
            } catch (EventOverflowException e) {
                if (inStep) {
                    guarded(() -> {
                        StepWriter.about(batch.steps, Step.OVERFLOW, playerId);
                        batch.steps.unsigned(sends);
                    });
                }
                throw e;
            }
            guarded(() -> states.onSent(playerId, event));
        }

        @Override
        public boolean sendIfSeen(int networkId, Record event) {
            boolean sent = link.sendIfSeen(networkId, event);
            if (sent) {
                guarded(() -> states.onSent(playerId, event));
            }
            return sent;
        }

        @Override
        public void kick(String reason) {
            link.kick(reason);
        }
    }
}
