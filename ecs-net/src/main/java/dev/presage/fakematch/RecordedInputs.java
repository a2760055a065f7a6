package dev.presage.fakematch;

import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Service;
import dev.presage.prediction.internal.InputRing;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.recordfile.internal.Participant;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.StepReader;

/** Has a client predict a recorded player's inputs instead of live ones. */
@SuppressWarnings("NullAway.Init")
final class RecordedInputs extends Service {
    private final StepReader steps;
    private final Participant participant;
    private final long joinTick;
    private final long expiredTicks;
    private final int[] neutral;
    private InputSampler sampler;

    RecordedInputs(RecordFile file, GameDefinition game, int playerId) {
        steps = new StepReader(file, game);
        neutral = game.input().neutral();
        expiredTicks = 2L * file.head().settings().tickRate();
        Participant found = null;
        while (found == null && steps.next() != null) {
            found = steps.participant(playerId);
        }
        if (found == null) {
            steps.close();
            throw new IllegalArgumentException("The recording has no player " + playerId
                    + ". Players are numbered from 1, in the order they joined.");
        }
        participant = found;
        joinTick = steps.tick();
    }

    /** The last tick before the player joined. */
    long joinTick() {
        return joinTick;
    }

    String name() {
        return participant.name;
    }

    @Override
    protected void initialize() {
        sampler.setSource(tick -> append(sampler.ring(), tick));
    }

    @Override
    protected void dispose() {
        steps.close();
    }

    private void append(InputRing ring, long tick) {
        boolean more = true;
        while (more && steps.tick() < tick) {
            more = steps.next() != null;
        }
        boolean recorded = steps.tick() == tick && steps.participant(participant.id) != null;
        ring.append(recorded ? participant.held : neutral);
        if (!recorded || participant.pressMask == 0) {
            return;
        }
        // Spawns and random numbers derive from a press's number, so those that never fired are stood in for.
        PressQueue presses = ring.presses();
        while (presses.end() < participant.press && !presses.isFull()) {
            presses.add(tick - expiredTicks, participant.pressMask, participant.viewTick);
        }
        if (!presses.isFull()) {
            presses.add(tick, participant.pressMask, participant.viewTick);
        }
    }
}
