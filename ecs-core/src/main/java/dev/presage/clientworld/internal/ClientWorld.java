package dev.presage.clientworld.internal;

import dev.presage.attachment.internal.Attachments;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;
import dev.presage.interpolation.internal.RemoteComponents;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PendingInputs;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.prediction.internal.ForwardedInputs;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.PredictedActions;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.Stepper;
import dev.presage.replica.internal.Replica;
import dev.presage.timeline.ClientTimeline;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;

/** The services that every client world has, under the four systems and the network. */
public record ClientWorld(
        Engine engine,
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
        assembly.add(new Stepper());
        return client;
    }

    /** Forgets any earlier match, and starts one whose last known tick is given. */
    public void begin(MatchSettings settings, int playerId, long tick, long firstPress) {
        clocks.restart(tick);
        input.setOpen(false);
        replica.begin(playerId);
        engine.begin(settings, tick);
        sampler.begin(firstPress);
        rollback.begin();
    }
}
