package dev.presage.schema.internal;

import com.artemis.Component;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds each component's {@link OwnedObjects}. The JDK's weak map would compare components with their own equals. */
final class OwnedObjectsTable {
    private static final class Entry extends WeakReference<Component> {
        final int hash;
        final OwnedObjects owned;

        Entry(Component component, OwnedObjects owned) {
            super(component);
            hash = System.identityHashCode(component);
            this.owned = owned;
        }
    }

    private final int sites;
    private @Nullable Entry[] entries = new Entry[16];
    private int size;

    OwnedObjectsTable(int sites) {
        this.sites = sites;
    }

    synchronized OwnedObjects of(Component component) {
        if (2 * size >= entries.length) {
            dropCollected();
        }
        int place = System.identityHashCode(component) & (entries.length - 1);
        for (Entry entry = entries[place]; entry != null; entry = entries[place]) {
            if (entry.refersTo(component)) {
                return entry.owned;
            }
            place = (place + 1) & (entries.length - 1);
        }
        Entry added = new Entry(component, new OwnedObjects(sites));
        entries[place] = added;
        size++;
        return added.owned;
    }

    private void dropCollected() {
        List<Entry> live = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry != null && !entry.refersTo(null)) {
                live.add(entry);
            }
        }
        size = live.size();
        entries = new Entry[8 * Integer.highestOneBit(size + 2)];
        for (Entry entry : live) {
            int place = entry.hash & (entries.length - 1);
            while (entries[place] != null) {
                place = (place + 1) & (entries.length - 1);
            }
            entries[place] = entry;
        }
    }
}
