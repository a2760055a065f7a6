package dev.presage.game.internal;

import com.artemis.utils.Bag;
import com.artemis.utils.Sort;
import java.util.Comparator;

/**
 * Artemis orders every world's systems with one shared sorter, which keeps its work in fields. Two worlds that are built at
 * once, such as rooms or a hosted match and its client, could fail or swap systems. This takes that sorter's place.
 */
final class ThreadSafeSort extends Sort {
    private static final ThreadSafeSort INSTANCE = new ThreadSafeSort();

    static void install() {
        ArtemisInternals.shareSorter(INSTANCE);
    }

    @Override
    public synchronized <T> void sort(Bag<T> bag) {
        super.sort(bag);
    }

    @Override
    public synchronized <T> void sort(Bag<T> bag, Comparator<T> order) {
        super.sort(bag, order);
    }
}
