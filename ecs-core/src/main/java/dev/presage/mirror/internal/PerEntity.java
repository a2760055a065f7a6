package dev.presage.mirror.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A record for each Artemis id, which the next entity with that id uses again. */
final class PerEntity<T> {
    private final List<T> records = new ArrayList<>();
    private final Supplier<T> factory;

    PerEntity(Supplier<T> factory) {
        this.factory = factory;
    }

    T of(int entity) {
        while (records.size() <= entity) {
            records.add(factory.get());
        }
        return records.get(entity);
    }
}
