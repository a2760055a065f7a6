package dev.presage.clientworld.internal;

import dev.presage.attachment.internal.Attachments;
import dev.presage.game.MatchSettings;
import dev.presage.game.RosterEntry;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.RosterTable;
import dev.presage.interpolation.internal.RemoteComponents;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PendingInputs;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.prediction.internal.ForwardedInputs;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.PredictedActions;
import dev.presage.prediction.internal.PredictedLinks;
import dev.presage.prediction.internal.PredictedSet;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.Stepper;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.timeline.ClientTimeline;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.BitSet;

/** The services that every client world has, under the four systems and the network. */
public record ClientWorld(
        Engine engine,
        CurrentLevel level,
        RosterTable roster,
        Clocks clocks,
        ClientTimeline timeline,
        LocalInput input,
        InputSampler sampler,
        Replica replica,
        ForwardedInputs forwarded,
        Rollback rollback,
        RemoteComponents remoteComponents,
        Diagnosis<Cause, Correction> diagnosis,
        PredictedWorld predicted,
        Attachments attachments) {
    public static final Duration DEFAULT_PENDING_LIMIT = Duration.ofSeconds(2);
    public static final Duration DEFAULT_HISTORY = Duration.ofSeconds(1);

    public static ClientWorld addTo(Assembly assembly, Duration pendingLimit, Duration history) {
        Engine engine = assembly.engine();
        ClientWorld client = new ClientWorld(
                engine,
                assembly.level(),
                assembly.roster(),
                assembly.add(new Clocks()),
                assembly.add(new ClientTimeline()),
                assembly.add(new LocalInput(engine.game().input(), engine.problems())),
                assembly.add(new InputSampler(new PendingInputs(), pendingLimit)),
                assembly.add(new Replica(engine, history)),
                assembly.add(new ForwardedInputs(PendingInputs::new)),
                assembly.add(new Rollback()),
                assembly.add(new RemoteComponents()),
                assembly.add(new Diagnosis<>()),
                assembly.add(new PredictedWorld()),
                assembly.add(new Attachments()));
        assembly.add(new PredictedActions());
        assembly.add(new PredictedSet());
        assembly.add(new Stepper());
        PredictedLinks.attach(engine, client.rollback);
        return client;
    }

    /** Forgets any earlier match, and starts one whose last known tick is given. Its level is yet to be built. */
    public void join(int levelNumber, MatchSettings settings, int playerId, long tick, long firstPress) {
        clocks.restart(tick);
        input.setOpen(false);
        replica.begin(playerId);
        engine.setTick(tick);
        level.enter(levelNumber, settings, tick);
        sampler.begin(firstPress);
        rollback.begin();
    }

    /** Joins a match at its first level, and builds that. */
    public void begin(MatchSettings settings, int playerId, long tick, long firstPress) {
        join(1, settings, playerId, tick, firstPress);
        buildLevel();
    }

    /** Deletes all but the players' data, and moves to a level that is yet to be built. The clocks and inputs run on. */
    public void leaveLevel(int levelNumber, MatchSettings settings, long startTick) {
        BitSet kept = new BitSet();
        roster.entries().stream()
                .mapToInt(RosterEntry::dataEntity)
                .filter(entity -> entity >= 0)
                .forEach(kept::set);
        level.unload();
        NetEntities<ClientEntity> entities = replica.entities();
        for (int i = entities.size() - 1; i >= 0; i--) {
            if (entities.at(i).entity < 0 || !kept.get(entities.at(i).entity)) {
                replica.discard(entities.at(i));
            }
        }
        engine.flush();
        level.enter(levelNumber, settings, startTick);
        rollback.begin();
    }

    public void buildLevel() {
        // Presses that wait for a tick were made without this level in sight.
        input.setOpen(false);
        level.build(rollback::begin);
        level.tell();
    }
}
