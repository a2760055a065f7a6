package dev.presage.cause.internal;

import dev.presage.prediction.Cause;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the ticks of a {@link Question} beside the server's traces. Both sides began them from the same state,
 * so until something from outside simulation comes between them, any difference is the game's own.
 */
final class CauseAnalysis {
    private final Question question;
    private final List<String> systems;
    private final boolean otherPlayers;
    private final int[] hashes;
    private final Set<Cause> causes = new LinkedHashSet<>();
    private boolean inputDiffered;
    private boolean othersDiffered;
    private boolean orphaned;
    private boolean unsure;

    private CauseAnalysis(Question question, List<String> systems, boolean otherPlayers) {
        this.question = question;
        this.systems = systems;
        this.otherPlayers = otherPlayers;
        hashes = new int[2 * systems.size()];
    }

    /**
     * @param tracer has traced every tick of the question that the server ran
     * @param otherPlayers whether there are any whose inputs this client is never sent
     */
    static List<Cause> of(Question question, Tracer tracer, List<String> systems, boolean otherPlayers) {
        CauseAnalysis analysis = new CauseAnalysis(question, systems, otherPlayers);
        for (int i = 0; i < question.ticks(); i++) {
            analysis.judge(
                    tracer.at(question.firstTick() + i),
                    i < question.accounts().size() ? question.accounts().get(i) : null);
        }
        return analysis.conclude();
    }

    private void judge(@Nullable TickTrace server, Question.@Nullable Account client) {
        if (server == null) {
            if (client == null || Arrays.stream(client.hashes()).anyMatch(hash -> hash != 0)) {
                add(Cause.Kind.SERVER_STALL, "");
            }
            return;
        }
        noteOutsideChanges(server, TickTrace.BEFORE);
        unsure |= client == null || server.incomplete;
        if (client != null && !server.incomplete) {
            compare(server, client);
        } else if (server.late) {
            add(Cause.Kind.LATE_INPUT, "");
        }
        noteOutsideChanges(server, TickTrace.AFTER);
    }

    private void compare(TickTrace server, Question.Account client) {
        server.sum(question.shared(), hashes);
        int parted = Arrays.mismatch(hashes, client.hashes());
        boolean sameInput = server.inputHash == client.inputHash();
        inputDiffered |= !sameInput;
        boolean sameOthers = server.sumInputs(question.shared()) == client.othersHash();
        othersDiffered |= !sameOthers;
        if (parted < 0) {
            return;
        }
        if (!sameInput) {
            add(Cause.Kind.LATE_INPUT, "");
        } else if (causes.isEmpty() && !unsure) {
            boolean ownEntitiesAgree = hashes[parted / 2 * 2] == client.hashes()[parted / 2 * 2];
            boolean sharedEntitiesAgree = hashes[parted / 2 * 2 + 1] == client.hashes()[parted / 2 * 2 + 1];
            if (!sameOthers
                    || server.exposure == Exposure.Kind.PLAYER
                    || (otherPlayers && ownEntitiesAgree && !sharedEntitiesAgree)) {
                add(Cause.Kind.OTHER_PLAYER, systems.get(parted / 2));
            } else if (!question.entered().isEmpty()
                    || server.exposure == Exposure.Kind.OBJECT
                    || (question.anyLeft() && !sharedEntitiesAgree)) {
                add(Cause.Kind.VISIBILITY, "");
            } else {
                add(Cause.Kind.UNEXPLAINED, systems.get(parted / 2));
            }
        }
    }

    private void noteOutsideChanges(TickTrace server, int stage) {
        for (int i = 0; i < server.size(); i++) {
            if (server.is(i, TickTrace.OWNED)
                    || question.shared().contains(server.identity(i))
                    || question.entered().contains(server.identity(i))) {
                orphaned |= server.is(i, TickTrace.ORPHANED);
                if (server.stage(i) == stage) {
                    add(
                            server.is(i, TickTrace.TELEPORTED) ? Cause.Kind.TELEPORT : Cause.Kind.SERVER_CHANGE,
                            server.source(i));
                }
            }
        }
    }

    private List<Cause> conclude() {
        if (causes.isEmpty()) {
            add(whyTheReplayDiffered(), "");
        }
        return causes.stream()
                .filter(cause -> cause.kind() != Cause.Kind.SERVER_CHANGE
                        || !causes.contains(new Cause(Cause.Kind.TELEPORT, cause.source())))
                .sorted(Comparator.comparing(Cause::kind))
                .limit(Answer.MAX_CAUSES)
                .toList();
    }

    /** The sides agree up to the baseline, so the change arose in the ticks after it. */
    private Cause.Kind whyTheReplayDiffered() {
        if (inputDiffered) {
            // A late press that did nothing on its own tick is replayed on a later one.
            return Cause.Kind.LATE_INPUT;
        }
        if (othersDiffered || question.revised()) {
            return Cause.Kind.OTHER_PLAYER;
        }
        if (orphaned || question.anyLeft() || !question.entered().isEmpty()) {
            return Cause.Kind.VISIBILITY;
        }
        return unsure ? Cause.Kind.NOT_DIAGNOSED : Cause.Kind.UNEXPLAINED;
    }

    private void add(Cause.Kind kind, String source) {
        causes.add(new Cause(kind, source));
    }
}
