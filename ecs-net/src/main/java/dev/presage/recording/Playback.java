package dev.presage.recording;

import com.artemis.BaseSystem;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.RosterTable;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.StateReader;
import dev.presage.recordfile.internal.UnreadableException;
import java.util.ArrayList;
import java.util.List;

/**
 * The controls of a world that shows a recording: {@code world.getSystem(Playback.class)}. It starts playing at once,
 * by the world's delta. A frame, a step or a seek throws {@link RecordingException} if the file turns out to be damaged.
 *
 * <p>{@code Simulation.onEvent} hears what the server sent to several players or to the followed one, as play passes it.
 * Seeking is silent.
 */
@SuppressWarnings("NullAway.Init")
public final class Playback extends BaseSystem {
    private static final double MIN_SPEED = 1.0 / 64;
    private static final double MAX_SPEED = 64;

    private final RecordFile file;
    private final Engine engine;
    private final PlaybackSide stage;

    private final List<StateReader.Sent> passedEvents = new ArrayList<>();

    /** One tick ahead of what is shown, unless that is the last. */
    private StateReader ahead;

    private List<RecordedPlayer> players = List.of();
    private long participantChanges = -1;
    private long shownTick = -1;
    private double position;
    private double speed = 1;
    private boolean paused;
    private int followedId;
    private long moves;
    private boolean isLevelNew;

    /** Whether the reader has moved on while a listener runs, so that the next move must show its state afresh. */
    private boolean isReaderAstray;

    private CurrentLevel level;
    private RosterTable roster;

    Playback(RecordFile file, Engine engine, PlaybackSide stage) {
        this.file = file;
        this.engine = engine;
        this.stage = stage;
    }

    @Override
    protected void initialize() {
        ahead = new StateReader(file, engine.game(), engine.rows().blobs());
    }

    void start() {
        try {

            seek(file.head().startTick());
        } catch (RuntimeException e) {
            ahead.close();
            throw e;
        }
    }

    /** The tick whose exact state the components hold, apart from blended fields. */
    public long tick() {
        return shownTick;
    }

    /** The fractional tick at which entities are drawn. */
    public double renderTick() {
        return position;
    }

    public boolean isAtEnd() {
        return ahead.tick() == shownTick;
    }

    public boolean isPaused() {
        return paused;
    }

    public void setPaused(boolean isPaused) {
        paused = isPaused;
    }

    public double speed() {
        return speed;
    }

    /** From 1/64 to 64 times the match's own pace. */
    public void setSpeed(double factor) {
        if (!(factor >= MIN_SPEED && factor <= MAX_SPEED)) {
            throw new IllegalArgumentException("The speed is " + factor + ". Choose one from 1/64 to 64.");
        }
        speed = factor;
    }

    /** Shows a tick, or the nearest end. For a tick that the server skipped, it shows the one before. */
    public void seek(long tick) {
        moveTo((double) tick, false);
        moveTo((double) shownTick, false);
    }

    /** Pauses on the next recorded tick. */
    public void stepForward() {
        paused = true;
        moveTo((double) ahead.tick(), true);
    }

    /** Pauses on the recorded tick before this one. */
    public void stepBack() {
        paused = true;
        seek(shownTick - 1);
    }

    /** Everyone in the match at this tick, in the order they joined. */
    public List<RecordedPlayer> players() {
        return players;
    }

    /** Makes a player's entity {@code Simulation.localEntity()} whenever they are in the match. Pass 0 for nobody. */
    public void follow(int playerId) {
        followedId = playerId;
        stage.follow(0);
        for (RecordedPlayer player : players) {
            if (player.id() == playerId) {
                stage.follow(player.networkId());
            }
        }
    }

    /** A player's id, or 0. */
    public int followedId() {
        return followedId;
    }

    @Override
    protected void processSystem() {
        if (!paused && world.delta > 0) {
            moveTo(position + world.delta * speed * file.head().settings().tickRate(), true);
        }
    }

    @Override
    protected void dispose() {
        ahead.close();
    }

    private void moveTo(double wanted, boolean withEvents) {
        position = Math.max((double) file.head().startTick(), Math.min((double) file.lastTick(), wanted));
        long tick = (long) position;
        try {
            long move = ++moves;
            if (shownTick < 0 || isReaderAstray || tick < shownTick || (tick >= ahead.tick() && !isAtEnd())) {
                read(tick, withEvents);
                if (ahead.level().number() != level.number()) {
                    deliverEventsOfShownLevel();
                    if (move != moves) {
                        // A listener has sought elsewhere.
                        return;
                    }
                    changeLevel();
                }
                show();
            }
            stage.blend(
                    ahead,
                    isAtEnd() ? 0 : (float) ((position - (double) shownTick) / (double) (ahead.tick() - shownTick)));
            if (isLevelNew) {
                isLevelNew = false;
                level.tell();
            }
            roster.tell();
            deliverEvents();
        } catch (UnreadableException e) {
            throw new RecordingException(e);
        }
    }

    private void read(long tick, boolean withEvents) {
        if (withEvents
                && !isReaderAstray
                && tick - shownTick <= file.head().settings().tickRate()) {
            keepEvents();
            while (ahead.nextTick() <= tick) {
                ahead.advance();
                keepEvents();
            }
        }
        ahead.seek(tick);
        isReaderAstray = true;
    }

    private void changeLevel() {
        level.unload();
        stage.clearLevel(ahead);
        engine.setTick(ahead.tick());
        engine.flush();
        level.enter(ahead.level().number(), ahead.level().settings(), ahead.tick());
        level.build(() -> {});
        isLevelNew = true;
    }

    private void show() {
        isReaderAstray = false;
        shownTick = ahead.tick();
        if (participantChanges != ahead.participantChanges()) {
            participantChanges = ahead.participantChanges();
            players = ahead.participants().stream()
                    .map(participant -> new RecordedPlayer(
                            participant.id, participant.name, participant.connected, participant.focus))
                    .toList();
            follow(followedId);
            PlaybackRoster.show(ahead.participants(), roster);
        }
        stage.show(ahead);
        if (ahead.nextTick() != StateReader.END) {
            ahead.advance();
        }
    }

    private void keepEvents() {
        for (int i = 0; i < ahead.events().size() && passedEvents.size() < StateReader.MAX_KEPT_EVENTS; i++) {
            StateReader.Sent sent = ahead.events().get(i);
            if (sent.recipient == 0 || sent.recipient == followedId) {
                passedEvents.add(sent);
                stage.keepNamedBy(sent);
            }
        }
    }

    private void deliverEvents() {
        // A listener may seek, so each event leaves the list before it is heard.
        while (!passedEvents.isEmpty()) {
            deliverFirstEvent();
        }
        stage.deleteKept();
        engine.failures().rethrow();
    }

    private void deliverEventsOfShownLevel() {
        while (!passedEvents.isEmpty() && passedEvents.get(0).level <= level.number()) {
            deliverFirstEvent();
        }
    }

    private void deliverFirstEvent() {
        StateReader.Sent sent = passedEvents.remove(0);
        if (sent.level == level.number() || engine.game().rules().levels().keeps(sent.type())) {
            engine.hear(sent.decode(engine.entities()));
            engine.loop().update();
        }
    }
}
