package dev.presage.cause.internal;

import com.artemis.BaseSystem;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.connection.internal.ServerTool;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.Cause;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The server's half of diagnostics. It observes ticks only while some client asks it to. */
public final class ServerCauses extends Service implements ServerTool, TickObserver {
    /** How many players are traced at once. Corrections of any more are not diagnosed. */
    public static final int MAX_PLAYERS = 16;

    static final int HISTORY_SECONDS = 4;

    /** How long tracing goes on after a client's last request. */
    private static final int LEASE_SECONDS = 5;

    private static final String BETWEEN_TICKS = "code between ticks";

    private static final class Subject {
        final ServerPlayer player;
        final Tracer tracer;
        final long firstTick;
        long lastTick;

        Subject(ServerPlayer player, Tracer tracer, long firstTick) {
            this.player = player;
            this.tracer = tracer;
            this.firstTick = firstTick;
        }
    }

    private final Authority authority;
    private final Engine engine;
    private final boolean allowed;
    private Exposure exposure;

    private final List<String> systems;
    private final IdentityHashMap<BaseSystem, String> names = new IdentityHashMap<>();
    private final List<Subject> subjects = new ArrayList<>();

    public ServerCauses(Authority authority, boolean allowed) {
        this.authority = authority;
        this.allowed = allowed;
        engine = authority.engine();

        systems = engine.simulationSystems().stream()
                .map(each -> ClassNames.of(each.getClass()))
                .toList();
    }

    @Override
    protected void initialize() {
        exposure = new Exposure(authority);
        authority.onContactsChosen(() -> {
            // Coming near and going away change no state.
            see();
            for (int i = 0; i < subjects.size(); i++) {
                subjects.get(i).tracer.accept();
            }
        });
    }

    /** How many players are being traced. */
    public int players() {
        return subjects.size();
    }

    @Override
    public boolean onRequest(int playerId, BitReader in, BitWriter out) {
        if (!in.flag()) {
            in.expectEnd();
            trace(playerId);
            return false;
        }
        Question question = Question.read(in, systems.size());
        trace(playerId);
        new Answer(question.baselineTick(), causesOf(question, subjectOf(playerId))).write(out);
        return true;
    }

    /** Stops tracing those who have left or stopped asking. */
    private void expire() {
        for (int i = subjects.size() - 1; i >= 0; i--) {
            Subject subject = subjects.get(i);
            if (engine.tick() > subject.lastTick || authority.player(subject.player.id()) == null) {
                subjects.remove(i);
                if (subjects.isEmpty()) {
                    engine.loop().stopObserving(this);
                }
            }
        }
    }

    /** Begins to trace a player, or goes on for longer. Call between ticks. */
    void trace(int playerId) {
        int tickRate = engine.settings().tickRate();
        Subject subject = subjectOf(playerId);
        ServerPlayer player = authority.player(playerId);
        if (subject == null && allowed && player != null && subjects.size() < MAX_PLAYERS) {
            engine.flush();
            record(TickTrace.BEFORE, BETWEEN_TICKS);
            // What changed since the last snapshot went unseen, so the next tick cannot be judged.
            subject = new Subject(player, new Tracer(engine, playerId, HISTORY_SECONDS * tickRate), engine.tick() + 2);
            subjects.add(subject);
            record(TickTrace.BEFORE, BETWEEN_TICKS);
            if (subjects.size() == 1) {
                engine.loop().observe(this);
            }
        }
        if (subject != null) {
            subject.lastTick = engine.tick() + (long) LEASE_SECONDS * tickRate;
        }
    }

    @Override
    public void beforeHook() {
        record(TickTrace.BEFORE, BETWEEN_TICKS);
    }

    @Override
    public void afterHook(String name) {
        record(TickTrace.BEFORE, Character.toLowerCase(name.charAt(0)) + name.substring(1));
    }

    @Override
    public void beforeSystems(long tick) {
        record(TickTrace.BEFORE, BETWEEN_TICKS);

        for (int i = 0; i < subjects.size(); i++) {
            subjects.get(i).tracer.recordInputs(subjects.get(i).player.entity());
        }
        exposure.beforeSystems();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        int stage = serverOnly ? TickTrace.AFTER : engine.simulationSystems().indexOf(system);
        record(stage, names.computeIfAbsent(system, each -> ClassNames.of(each.getClass())));
    }

    @Override
    public void afterSimulation() {
        exposure.measure();
        for (int i = 0; i < subjects.size(); i++) {
            subjects.get(i).tracer.expose(exposure.of(subjects.get(i).player.id()));
        }
    }

    @Override
    public void afterTick(long tick) {
        for (int i = 0; i < subjects.size(); i++) {
            subjects.get(i).tracer.finish(tick, subjects.get(i).player.isInputLate());
        }
        expire();
    }

    private List<Cause> causesOf(Question question, @Nullable Subject subject) {
        if (subject == null
                || question.firstTick() < subject.firstTick
                || question.firstTick() <= engine.tick() - subject.tracer.capacityTicks()
                || question.baselineTick() > engine.tick()) {
            return List.of(Cause.NOT_DIAGNOSED);
        }
        return CauseAnalysis.of(
                question,
                subject.tracer,
                systems,
                authority.players().size() > 1 && engine.game().contact().rule() == null);
    }

    private void record(int changedIn, String source) {
        see();
        for (int i = 0; i < subjects.size(); i++) {
            subjects.get(i).tracer.record(changedIn, source);
        }
    }

    private void see() {
        NetEntities<ServerEntity> entities = authority.entities();
        for (int i = 0; i < entities.size() && !subjects.isEmpty(); i++) {
            ServerEntity entity = entities.at(i);
            if (authority.isPredicted(entity)) {
                for (int j = 0; j < subjects.size(); j++) {
                    if (authority.isPredictedBy(entity, subjects.get(j).player.id())) {
                        subjects.get(j).tracer.see(entity);
                    }
                }
            }
        }
    }

    private @Nullable Subject subjectOf(int playerId) {
        for (int i = 0; i < subjects.size(); i++) {
            if (subjects.get(i).player.id() == playerId) {
                return subjects.get(i);
            }
        }
        return null;
    }
}
