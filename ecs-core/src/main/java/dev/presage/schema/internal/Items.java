package dev.presage.schema.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The reusable list through which a container's items pass. It takes in the JDK's collections without garbage. */
final class Items extends AbstractList<@Nullable Object>
        implements RandomAccess, BiConsumer<@Nullable Object, @Nullable Object> {
    private @Nullable Object[] items = new Object[16];
    private int size;
    private @Nullable Items next;

    /** Another list, for the containers inside these items. */
    Items next() {
        if (next == null) {
            next = new Items();
        }
        return next;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public @Nullable Object get(int index) {
        return items[Objects.checkIndex(index, size)];
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object item) {
        Object former = get(index);
        items[index] = item;
        return former;
    }

    @Override
    public boolean add(@Nullable Object item) {
        reserve(size + 1);
        items[size++] = item;
        return true;
    }

    @Override
    public boolean addAll(Collection<? extends @Nullable Object> more) {
        if (size > 0) {
            return super.addAll(more);
        }
        reserve(more.size());
        items = more.toArray(items);
        size = more.size();
        return size > 0;
    }

    /** Takes a map's key and value. */
    @Override
    public void accept(@Nullable Object key, @Nullable Object value) {
        add(key);
        add(value);
    }

    @Override
    public void clear() {
        truncate(0);
    }

    void truncate(int newSize) {
        Arrays.fill(items, newSize, size, null);
        size = newSize;
    }

    private void reserve(int count) {
        if (count > items.length) {
            items = Arrays.copyOf(items, 2 * count);
        }
    }
}
