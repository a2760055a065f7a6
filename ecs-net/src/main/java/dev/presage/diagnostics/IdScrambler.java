package dev.presage.diagnostics;

import com.artemis.World;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Makes a client's world hand out entity ids in another order than the server's, as a long match would. */
final class IdScrambler {
    private static final int IDS = 199;

    private IdScrambler() {}

    /** The same game, whose setup ends by scrambling. Level data keeps its ids, as it does in real play. */
    static GameDefinition scrambling(GameDefinition game, long seed) {
        GameDefinition.Rules rules = game.rules();
        List<Consumer<World>> setup = new ArrayList<>(rules.setupHooks());
        setup.add(world -> scramble(world, seed));
        return new GameDefinition(
                game.name(),
                game.version(),
                game.isThreeDimensional(),
                game.schema(),
                game.input(),
                game.blenders(),
                game.events(),
                new GameDefinition.Rules(
                        rules.simulationSystems(),
                        rules.serverSystems(),
                        setup,
                        rules.startHooks(),
                        rules.joinHooks(),
                        rules.leaveHooks(),
                        rules.options(),
                        rules.visibility()),
                game.bots());
    }

    /** Artemis reuses ids in the order they were freed: backwards for an odd seed, and shuffled for an even one. */
    private static void scramble(World world, long seed) {
        List<Integer> ids = new ArrayList<>();
        for (int i = 0; i < IDS; i++) {
            ids.add(world.create());
        }
        Collections.reverse(ids);
        if (seed % 2 == 0) {
            Collections.shuffle(ids, new Random(seed));
        }
        Engine engine = world.getSystem(Engine.class);
        engine.flush();
        for (int id : ids) {
            world.delete(id);
            engine.flush();
        }
    }
}
