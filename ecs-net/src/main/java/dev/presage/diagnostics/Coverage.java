package dev.presage.diagnostics;

import com.artemis.BaseEntitySystem;
import com.artemis.Component;
import dev.presage.cause.internal.ClassNames;
import dev.presage.diagnostics.ClassFile.Use;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.Pose;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which simulation systems did something on a client, in runs that were compared with the server's. */
final class Coverage {
    private final BitSet ran = new BitSet();
    private final BitSet changed = new BitSet();
    private List<Class<?>> systems = List.of();

    void add(TickRun run) {
        systems = run.systems;
        ran.or(run.ran);
        for (int stage = changed.nextClearBit(0);
                stage + 1 < run.states.size();
                stage = changed.nextClearBit(stage + 1)) {
            changed.set(stage, run.isChangedBy(stage));
        }
    }

    void add(Coverage other) {
        systems = other.systems.isEmpty() ? systems : other.systems;
        ran.or(other.ran);
        changed.or(other.changed);
    }

    /** Whether the players never got into the game: nothing happened, or nothing that reads their input ran. */
    boolean missesTheGame(GameDefinition game) {
        int[] readers = stages(stage -> code(stage).uses(game.inputType())).toArray();
        return (!systems.isEmpty() && changed.isEmpty())
                || (readers.length > 0 && IntStream.of(readers).allMatch(this::neverRan));
    }

    List<String> uncheckedSystems(GameDefinition game) {
        return names(stage -> neverRan(stage) || neverChanged(stage, game));
    }

    /** Sentences that name the unchecked systems, each after a space; empty if there are none. */
    String describe(GameDefinition game) {
        return sentence(names(this::neverRan), "never ran on a predicted entity")
                + sentence(names(stage -> neverChanged(stage, game)), "ran, but never changed a predicted entity");
    }

    private static String sentence(List<String> names, String predicate) {
        return names.isEmpty() ? "" : " " + String.join(", ", names) + ' ' + predicate + '.';
    }

    private boolean neverRan(int stage) {
        return !ran.get(stage) && !changed.get(stage) && !isHelper(stage);
    }

    private boolean neverChanged(int stage, GameDefinition game) {
        return ran.get(stage) && !changed.get(stage) && !isHelper(stage) && !writesOnlyScratch(stage, game);
    }

    /** A system that holds the level or an index does its work when others call it. */
    private boolean isHelper(int stage) {
        Class<?> system = systems.get(stage);
        return (ran.get(stage)
                        && stages(other -> other != stage && code(other).uses(system))
                                .findAny()
                                .isPresent())
                || (!BaseEntitySystem.class.isAssignableFrom(system)
                        && code(stage).members().isEmpty());
    }

    private boolean writesOnlyScratch(int stage, GameDefinition game) {
        List<BytecodeReferences.Member> writes = code(stage).members().stream()
                .filter(member -> member.reference().use() == Use.WRITE)
                .filter(member -> Component.class.isAssignableFrom(member.owner()))
                .toList();
        return !writes.isEmpty()
                && writes.stream()
                        .noneMatch(write -> Pose.class.isAssignableFrom(write.owner())
                                || game.artemis().pose().components().contains(write.owner())
                                || GameClasses.fieldsOf(write.owner()).stream()
                                        .filter(field -> field.getName()
                                                .equals(write.reference().name()))
                                        .anyMatch(field -> HiddenState.isReplicated(game, write.owner(), field)));
    }

    private BytecodeReferences code(int stage) {
        return BytecodeReferences.of(systems.get(stage));
    }

    private IntStream stages(IntPredicate wanted) {
        return IntStream.range(0, systems.size()).filter(wanted);
    }

    private List<String> names(IntPredicate wanted) {
        return stages(wanted)
                .mapToObj(stage -> ClassNames.of(systems.get(stage)))
                .toList();
    }
}
