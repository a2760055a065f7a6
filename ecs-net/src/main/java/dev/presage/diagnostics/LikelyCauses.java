package dev.presage.diagnostics;

import dev.presage.cause.internal.ClassNames;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses why two runs parted: by experiments first, then from what the system could read, then from its code. */
final class LikelyCauses {
    private static final String CLOCKS =
            "java\\.lang\\.System\\.(nanoTime|currentTimeMillis)|java\\.time\\.\\w+\\.(now|millis|instant)|.*\\.TimeUtils\\.(millis|nanoTime)";
    private static final String MODEL =
            "java\\.lang\\.(Strict)?Math\\.random|java\\.(util|security)\\.[\\w.]*Random\\.\\w+|java\\.util\\.UUID\\.randomUUID|.*\\.MathUtils\\.random\\w*";
    private static final int MOST_VALUE_CHARS = 60;

    private final CheckSetup setup;
    private final InputScript script;
    private final Finding.Divergence divergence;
    private final String system;

    /** The system after which the runs parted, and then those whose callbacks it set off. */
    private final List<Integer> stages;

    LikelyCauses(CheckSetup setup, InputScript script, Finding.Divergence divergence) {
        this.setup = setup;
        this.script = script;
        this.divergence = divergence;
        system = ClassNames.of(divergence.system());
        stages = IntStream.concat(IntStream.of(divergence.stage()), divergence.notifiedStages())
                .boxed()
                .toList();
    }

    /** @param erratic whether the same inputs give other values each time, so that experiments prove nothing */
    String likelyCause(boolean erratic) {
        return level(setup.level::unseeded)
                .or(() -> erratic ? inAny(this::clockOrRandom) : byExperiment())
                .or(() -> inAny(this::visualPose))
                .or(() -> level(stage -> setup.level.oneSided(stage, script.seed()))
                        .filter(found -> !isConstant()))
                .or(this::hiddenState)
                .or(() -> inAny(this::clockOrRandom))
                .or(() -> inAny(this::side))
                .orElseGet(() -> lastResort(erratic));
    }

    /** A client that has the wrong level still agrees with itself. */
    private Optional<String> level(Function<Integer, Optional<String>> comparison) {
        return divergence.replaysDiffer()
                ? Optional.empty()
                : stages.stream()
                        .flatMap(stage -> comparison.apply(stage).stream())
                        .findFirst();
    }

    private boolean isConstant() {
        return hiddenPlace()
                .filter(place -> place.home() == HiddenState.Home.CONSTANT)
                .isPresent();
    }

    private Optional<String> inAny(BiFunction<String, BytecodeReferences, Optional<String>> guess) {
        return stages.stream()
                .map(divergence.actual().systems::get)
                .flatMap(type -> guess.apply(ClassNames.of(type), BytecodeReferences.of(type)).stream())
                .findFirst();
    }

    private Optional<String> byExperiment() {
        if (CheckMatch.scripted(setup, script).isolate(divergence, Isolation.Scope.REMOTE_ENTITIES)
                == Isolation.Verdict.NEEDS_THEM) {
            return Optional.of(
                    system + " reads remote entities: the runs agree once those are taken away. A client has them"
                            + " only as they are drawn, in the past. Move this rule to a server-only system, or have the client predict them.");
        }
        // State that no rollback restores explains a difference by itself, and often holds an entity's id.
        if (hiddenPlace().filter(this::isLostInRollback).isPresent()) {
            return Optional.empty();
        }
        CheckMatch.Outcome withPlainIds =
                CheckMatch.scripted(setup, script).withPlainIds().run();
        if (!(withPlainIds.finding() instanceof Finding.Divergence plain
                && plain.differences().equals(divergence.differences()))) {
            return Optional.of(system
                    + " depends on entity ids or their order: its result changes when the client numbers its entities otherwise."
                    + " Ids differ between worlds, so make the result the same in any order, or sort by a replicated field."
                    + " A replicated field that holds an entity needs @EntityId.");
        }
        // With one frame to a tick there are also fewer rollbacks, so only what runs in frames can be blamed.
        if (withPlainIds.hasFrameSystems()
                && inAny(this::visualPose).isEmpty()
                && !divergence.isLike(CheckMatch.scripted(setup, script)
                        .withOneFramePerTick()
                        .run()
                        .finding())) {
            return Optional.of(
                    system + " depends on frame time: the runs agree when each frame is exactly one tick long."
                            + " Use world.delta, which in a simulation system is the length of a tick.");
        }
        return Optional.empty();
    }

    private boolean isLostInRollback(HiddenState.Place place) {
        return divergence.replaysDiffer()
                ? place.identity() != 0
                : place.identity() != 0 && place.home() == HiddenState.Home.FIELD;
    }

    private Optional<String> clockOrRandom(String name, BytecodeReferences mentions) {
        return mentions.member(CLOCKS)
                .map(call -> name + " reads the wall clock, through " + shorten(call)
                        + ". Count time with Simulation.tick().")
                .or(() -> mentions.member(MODEL)
                        .map(call -> name + " draws random numbers of its own, through " + shorten(call)
                                + ". Use Simulation.random(entity), which is the same in every run."));
    }

    private Optional<String> visualPose(String name, BytecodeReferences mentions) {
        return mentions.names(VisualPose.class)
                ? Optional.of(
                        name
                                + " reads VisualPose, which changes with every frame and is not on the server. Read PredictedPose.")
                : Optional.empty();
    }

    private Optional<String> hiddenState() {
        return hiddenPlace().map(this::explain);
    }

    private Optional<HiddenState.Place> hiddenPlace() {
        Set<HiddenState.Place> places =
                new LinkedHashSet<>(divergence.expected().hidden.keySet());
        places.addAll(divergence.actual().hidden.keySet());
        return places.stream()
                .filter(place -> stages.contains(place.stage()))
                .filter(place -> place.identity() == 0
                        || divergence.actual().states.get(0).containsKey(place.identity()))
                .filter(place -> place.identity() != 0
                        || (divergence.expected().hidden.containsKey(place)
                                && divergence.actual().hidden.containsKey(place)))
                .filter(place -> !Objects.equals(
                        divergence.expected().hidden.get(place),
                        divergence.actual().hidden.get(place)))
                .min(Comparator.comparing(HiddenState.Place::home));
    }

    private String explain(HiddenState.Place place) {
        String values = " It was " + valueIn(divergence.expected(), place)
                + (divergence.expected().onServer ? " on the server and " : " in the first run and ")
                + valueIn(divergence.actual(), place)
                + (divergence.expected().onServer ? " on the client. " : " in the replay. ");
        return place.name()
                + switch (place.home()) {
                    case COMPONENT ->
                        " is not replicated, so no rollback restores it." + values + "Add replicate(" + place.name()
                                + ".class) to the game.";
                    case FIELD -> " is not replicated, so no rollback restores it." + values + "Mark it @Replicated.";
                    case CONSTANT ->
                        " is a constant that differs between the sides." + values
                                + "Share one value, or send it as an option of the match's settings.";
                    case SYSTEM ->
                        " is state in the system's own field, which no rollback restores." + values
                                + "Keep it in a replicated component.";
                    case STATIC ->
                        " is static state, which no rollback restores." + values + "Keep it in a replicated component.";
                };
    }

    private Optional<String> side(String name, BytecodeReferences mentions) {
        return mentions.member(Pattern.quote(Simulation.class.getName())
                        + "\\.(isServer|isReplaying|localEntity|players|owner)")
                .map(call -> name + " asks " + shorten(call)
                        + ", whose answer differs between runs of a tick. Move what only the server"
                        + " should do to a server-only system.");
    }

    private String lastResort(boolean erratic) {
        if (erratic) {
            return "the same inputs give other values each time, so " + system
                    + " uses a clock, random numbers, hash order or another thread.";
        }
        return divergence.replaysDiffer()
                ? "the client's own runs differ, so " + system + " reads something that no rollback restores."
                : "the client's own runs agree, so " + system
                        + " uses a constant, code or level data that differs between the sides.";
    }

    private static String valueIn(TickRun run, HiddenState.Place place) {
        return PlainText.line(run.hidden.getOrDefault(place, "absent"), MOST_VALUE_CHARS);
    }

    private static String shorten(String member) {
        return member.replaceFirst("^([a-z]\\w*\\.)+", "").replace(".<init>", "") + "()";
    }
}
