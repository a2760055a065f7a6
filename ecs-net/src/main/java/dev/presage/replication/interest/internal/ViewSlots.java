package dev.presage.replication.interest.internal;

import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.Role;
import java.util.Arrays;

/**
 * The entities that one client sees. Each has a small number, its <em>slot</em>, until the client has acknowledged its
 * removal, so that datagrams can name entities in runs and a client costs memory only for its own view.
 */
public final class ViewSlots {
    public static final byte FREE = -2;

    /** Gone from the view, which the client has yet to acknowledge. */
    public static final byte LEAVING = -1;

    static final long NEVER = -1;

    /** A full view still has room for what the player comes to control. */
    private static final int KEPT_FOR_PREDICTED = 1024;

    private static final int BLOCK_SLOTS = 16;

    /** One more than the highest slot in use. */
    public int end;

    /** The {@link Role}, or one of the two states above. */
    public byte[] roles = new byte[0];

    public int[] entities = new int[0];
    public int[] networkIds = new int[0];

    /** The acknowledged snapshots, as {@link AckHistory} packs them. */
    public long[] ackHistories = new long[0];

    /** The serial of a removal that the client has yet to acknowledge, or 0. */
    public long[] removedAt = new long[0];

    /** Whether the slot goes in the predicted section. */
    public boolean[] urgent = new boolean[0];

    public float[] priorities = new float[0];

    /** Whether any of those may be above zero. */
    public boolean hasPriorities;

    /** The serial of a state that an event waits for, or 0. */
    public long[] awaitedAt = new long[0];

    /** The size of the slot's last entry, or 0. */
    public short[] lastBits = new short[0];

    /** The serial of the last change of role. Acknowledgements of older datagrams say nothing about the present. */
    private long[] since = new long[0];

    /** How many slots have started afresh, ever. */
    public long changesOfRole;

    /** The serial of the last update, if that left out nothing that all clients see. */
    long completeAt = NEVER;

    /** By block: whether it is for entities with a pose. Those without seldom change, and apart they make long runs. */
    private boolean[] posedBlocks = new boolean[0];

    private int blocks;

    /** Where to look for a free slot: without a pose, and with one. */
    private final int[] lowestFree = new int[2];

    /** Returns -1 if the view is full. */
    int admit(int entity, int networkId, boolean predicted, boolean posed) {
        int slot = findFree(posed);
        if (slot >= Limits.MAX_SLOTS - (predicted ? 0 : KEPT_FOR_PREDICTED)) {
            return -1;
        }
        if (slot == roles.length) {
            grow(Math.max(32, 2 * slot));
        }
        posedBlocks[slot / BLOCK_SLOTS] = posed;
        blocks = Math.max(blocks, slot / BLOCK_SLOTS + 1);
        end = Math.max(end, slot + 1);
        entities[slot] = entity;
        networkIds[slot] = networkId;
        removedAt[slot] = 0;
        urgent[slot] = false;
        priorities[slot] = 0;
        awaitedAt[slot] = 0;
        return slot;
    }

    private int findFree(boolean posed) {
        int slot = lowestFree[posed ? 1 : 0];
        while (slot < blocks * BLOCK_SLOTS && (roles[slot] != FREE || !suits(slot, posed))) {
            slot++;
        }
        lowestFree[posed ? 1 : 0] = slot;
        return slot;
    }

    private boolean suits(int slot, boolean posed) {
        int block = slot / BLOCK_SLOTS;
        return posedBlocks[block] == posed || (slot % BLOCK_SLOTS == 0 && isEmpty(block));
    }

    private boolean isEmpty(int block) {
        for (int slot = block * BLOCK_SLOTS; slot < (block + 1) * BLOCK_SLOTS; slot++) {
            if (roles[slot] != FREE) {
                return false;
            }
        }
        return true;
    }

    /** Starts the slot afresh in another role, or as {@link #LEAVING}. */
    void become(int slot, int role, long serial) {
        changesOfRole++;
        roles[slot] = (byte) role;
        since[slot] = serial;
        ackHistories[slot] = AckHistory.NONE;
        lastBits[slot] = 0;
        urgent[slot] |= role > Role.ONLOOKER;
        if (role == LEAVING) {
            removedAt[slot] = serial;
        }
    }

    /** The client has decoded what a snapshot said about a stretch of slots. */
    public void acknowledge(int from, int to, long serial) {
        // Neighbours nearly always share an ack history, so it is extended once for all of them.
        long formerAcked = AckHistory.NONE;
        long extended = AckHistory.extend(formerAcked, serial);
        for (int slot = from; slot < to; slot++) {
            long acked = ackHistories[slot];
            // A slot that has a history has been acknowledged since its last change of role.
            if (acked == AckHistory.NONE && (serial < since[slot] || !settle(slot))) {
                continue;
            }
            if (acked != formerAcked) {
                formerAcked = acked;
                extended = AckHistory.extend(acked, serial);
            }
            ackHistories[slot] = extended;
        }
        while (end > 0 && roles[end - 1] == FREE) {
            end--;
        }
    }

    /** Takes the first acknowledgement since a change of role, and returns whether the slot is still in use. */
    private boolean settle(int slot) {
        removedAt[slot] = 0;
        urgent[slot] = roles[slot] > Role.ONLOOKER;
        if (roles[slot] >= Role.ONLOOKER) {
            return true;
        }
        roles[slot] = FREE;
        int blockStart = slot - slot % BLOCK_SLOTS;
        lowestFree[0] = Math.min(lowestFree[0], blockStart);
        lowestFree[1] = Math.min(lowestFree[1], blockStart);
        return false;
    }

    private void grow(int capacity) {
        int former = roles.length;
        roles = Arrays.copyOf(roles, capacity);
        Arrays.fill(roles, former, capacity, FREE);
        posedBlocks = Arrays.copyOf(posedBlocks, capacity / BLOCK_SLOTS);
        entities = Arrays.copyOf(entities, capacity);
        networkIds = Arrays.copyOf(networkIds, capacity);
        ackHistories = Arrays.copyOf(ackHistories, capacity);
        removedAt = Arrays.copyOf(removedAt, capacity);
        urgent = Arrays.copyOf(urgent, capacity);
        priorities = Arrays.copyOf(priorities, capacity);
        awaitedAt = Arrays.copyOf(awaitedAt, capacity);
        lastBits = Arrays.copyOf(lastBits, capacity);
        since = Arrays.copyOf(since, capacity);
    }
}
