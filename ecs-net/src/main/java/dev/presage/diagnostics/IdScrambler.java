package dev.presage.diagnostics;

import com.artemis.World;
import dev.presage.game.internal.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Makes a client's world hand out entity ids in another order than the server's, as a long match would. Level data keeps its ids. */
final class IdScrambler {
    private static final int IDS = 199;

    private IdScrambler() {}

    /** Artemis reuses ids in the order they were freed: backwards for an odd seed, and shuffled for an even one. */
    static void scramble(World world, long seed) {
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
