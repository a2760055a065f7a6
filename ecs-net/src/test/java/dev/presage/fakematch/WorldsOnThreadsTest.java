package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.utils.Bag;
import com.artemis.utils.Sort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorldsOnThreadsTest {
    private static final int THREADS = 4;

    @Test
    void worldsThatAreConfiguredAtOnceEachKeepTheirOwnOrder() throws Exception {
        FakeMatch.of(Walking.GAME).play(match -> {});
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<Callable<Boolean>> sorters = IntStream.range(0, THREADS)
                    .<Callable<Boolean>>mapToObj(seed -> () -> sortsAsABuilderDoes(new SplittableRandom(seed)))
                    .toList();

            for (Future<Boolean> inOrder : pool.invokeAll(sorters)) {
                assertThat(inOrder.get()).isTrue();
            }
        } finally {
            pool.shutdown();
        }
    }

    /** A builder sorts its systems like this, and from 32 of them on the sorter keeps them in its fields. */
    private static boolean sortsAsABuilderDoes(SplittableRandom random) {
        for (int round = 0; round < 2000; round++) {
            int[] priorities = random.ints(100).toArray();
            Bag<Integer> systems = new Bag<>();
            IntStream.of(priorities).forEach(systems::add);
            Sort.instance().sort(systems);
            Arrays.sort(priorities);
            if (!IntStream.range(0, priorities.length).allMatch(i -> systems.get(i) == priorities[i])) {
                return false;
            }
        }
        return true;
    }
}
