package dev.presage.replication.internal;

import java.util.Arrays;

/**
 * The entities that one client sees. Each has a small number, its <em>slot</em>, until the client has acknowledged its
 * removal, so that datagrams can name entities in runs and a client costs memory only for its own view.
 */
final class ViewSlots {
    static final byte FREE = -2;

    /** Gone from the view, which the client has yet to acknowledge. */
    static final byte LEAVING = -1;

    /** A full view still has room for what the player comes to control. */
    private static final int KEPT_FOR_PREDICTED = 1024;

    /** One more than the highest slot in use. */
    int end;

    /** The {@link Form}, or one of the two states above. */
    byte[] forms = new byte[0];

    int[] entities = new int[0];
    int[] networkIds = new int[0];

    /** The acknowledged snapshots, as {@link Trail} packs them. */
    long[] trails = new long[0];

    /** The serial of a removal that the client has yet to acknowledge, or 0. */
    long[] removedAt = new long[0];

    /** Whether the slot goes in the predicted section. */
    boolean[] urgent = new boolean[0];

    float[] priorities = new float[0];

    /** The size of the slot's last entry, or 0. */
    short[] lastBits = new short[0];

    /** The serial of the last change of form. Acknowledgements of older datagrams say nothing about the present. */
    private long[] since = new long[0];

    private int lowestFree;

    /** Returns -1 if the view is full. */
    int admit(int entity, int networkId, boolean predicted) {
        while (lowestFree < end && forms[lowestFree] != FREE) {
            lowestFree++;
        }
        if (lowestFree >= Limits.MAX_SLOTS - (predicted ? 0 : KEPT_FOR_PREDICTED)) {
            return -1;
        }
        int slot = lowestFree++;
        if (slot == forms.length) {
            grow(Math.max(32, 2 * slot));
        }
        end = Math.max(end, slot + 1);
        entities[slot] = entity;
        networkIds[slot] = networkId;
        removedAt[slot] = 0;
        urgent[slot] = false;
        priorities[slot] = 0;
        return slot;
    }

    /** Starts the slot afresh in another form, or as {@link #LEAVING}. */
    void become(int slot, int form, long serial) {
        forms[slot] = (byte) form;
        since[slot] = serial;
        trails[slot] = Trail.NONE;
        lastBits[slot] = 0;
        urgent[slot] |= form > Form.ONLOOKER;
        if (form == LEAVING) {
            removedAt[slot] = serial;
        }
    }

    /** The client has decoded what a snapshot said about a stretch of slots. */
    void acknowledge(int from, int to, long serial) {
        // Neighbours nearly always share a trail, so it is extended once for all of them.
        long formerTrail = Trail.NONE;
        long extended = Trail.extend(formerTrail, serial);
        for (int slot = from; slot < to; slot++) {
            long trail = trails[slot];
            if (serial < since[slot] || (trail == Trail.NONE && !settle(slot))) {
                continue;
            }
            if (trail != formerTrail) {
                formerTrail = trail;
                extended = Trail.extend(trail, serial);
            }
            trails[slot] = extended;
        }
        while (end > 0 && forms[end - 1] == FREE) {
            end--;
        }
    }

    /** Takes the first acknowledgement since a change of form, and returns whether the slot is still in use. */
    private boolean settle(int slot) {
        removedAt[slot] = 0;
        urgent[slot] = forms[slot] > Form.ONLOOKER;
        if (forms[slot] >= Form.ONLOOKER) {
            return true;
        }
        forms[slot] = FREE;
        lowestFree = Math.min(lowestFree, slot);
        return false;
    }

    private void grow(int capacity) {
        forms = Arrays.copyOf(forms, capacity);
        entities = Arrays.copyOf(entities, capacity);
        networkIds = Arrays.copyOf(networkIds, capacity);
        trails = Arrays.copyOf(trails, capacity);
        removedAt = Arrays.copyOf(removedAt, capacity);
        urgent = Arrays.copyOf(urgent, capacity);
        priorities = Arrays.copyOf(priorities, capacity);
        lastBits = Arrays.copyOf(lastBits, capacity);
        since = Arrays.copyOf(since, capacity);
    }
}
