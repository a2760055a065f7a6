package dev.presage.benchmarks.feel;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Averages one figure of many records. */
final class Means {
    private Means() {}

    static <T> double of(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElseThrow();
    }
}
