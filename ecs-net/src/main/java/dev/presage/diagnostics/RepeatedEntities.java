package dev.presage.diagnostics;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.utils.Bag;
import com.artemis.utils.BitVector;
import dev.presage.cause.internal.ClassNames;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a client for a local entity that a tick makes again in a replay, while simulation has not deleted the first. */
final class RepeatedEntities implements TickObserver, RollbackObserver {
    private record Made(int entity, long tick, long run, BaseSystem system, String components) {}

    private static final String CREATES = "com\\.artemis\\.(World\\.create(Entity)?|E\\.E)";

    private final World world;
    private final Engine engine;
    private final BitVector alive;
    private final BitVector before = new BitVector();
    private final List<Made> made = new ArrayList<>();
    private @Nullable Finding finding;

    RepeatedEntities(World world) {
        this.world = world;
        engine = world.getSystem(Engine.class);
        alive = world.getAspectSubscriptionManager().get(Aspect.all()).getActiveEntityIds();
        engine.loop().observe(this);
        world.getSystem(Rollback.class).observers.add(this);
    }

    Optional<Finding> finding() {
        return Optional.ofNullable(finding);
    }

    @Override
    public void beforeSystems(long tick) {
        remember();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        forgetDeleted();
        for (int entity = alive.nextSetBit(0); entity >= 0; entity = alive.nextSetBit(entity + 1)) {
            if (!before.get(entity) && engine.entities().ofEntity(entity) == null) {
                made.add(new Made(entity, engine.tick(), engine.run(), makerDuring(system), componentsOf(entity)));
            }
        }
        remember();
    }

    @Override
    public void afterTick(long tick) {
        for (Made again : made) {
            if (finding == null && again.run() == engine.run() && wasMadeBefore(again)) {
                finding = Finding.Fault.repeated(
                        tick,
                        again.system(),
                        "makes a local entity with world.create()",
                        "The tick's replay made another" + again.components()
                                + ". For an entity that is part of the rules, use Simulation.spawn(parent).");
            }
        }
        long baseline = world.getSystem(Rollback.class).baselineTick();
        made.removeIf(each -> each.tick() <= baseline);
    }

    @Override
    public void beforeReset() {
        remember();
    }

    @Override
    public void afterReset() {
        forgetDeleted();
    }

    /** Callbacks run as part of the system that sets them off. */
    private BaseSystem makerDuring(BaseSystem running) {
        return Stream.concat(
                        Stream.of(running),
                        engine.simulationSystems().stream()
                                .filter(each -> BytecodeReferences.hasCallbacks(each.getClass())))
                .filter(each ->
                        BytecodeReferences.of(each.getClass()).member(CREATES).isPresent())
                .findFirst()
                .orElse(running);
    }

    private boolean wasMadeBefore(Made again) {
        return made.stream()
                .anyMatch(first ->
                        first.tick() == again.tick() && first.system() == again.system() && first.run() != again.run());
    }

    private void forgetDeleted() {
        made.removeIf(each -> before.get(each.entity()) && !alive.get(each.entity()));
    }

    private void remember() {
        before.clear();
        before.or(alive);
    }

    private String componentsOf(int entity) {
        StringJoiner names = new StringJoiner(", ", ", with ", "").setEmptyValue("");
        world.getEntity(entity).getComponents(new Bag<>()).forEach(each -> names.add(ClassNames.of(each.getClass())));
        return names.toString();
    }
}
