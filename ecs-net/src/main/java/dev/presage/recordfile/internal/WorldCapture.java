package dev.presage.recordfile.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.internal.NetEntities;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Schema;
import java.util.Arrays;

/** The exact rows of all of a server's replicated entities at one moment, and their hash. */
public final class WorldCapture {
    private static final int MULTIPLIER = 0x9E3779B1;

    private final Authority authority;
    private int[] words = new int[0];
    private int[] starts = new int[0];

    public WorldCapture(Authority authority) {
        this.authority = authority;
    }

    /** Captures the world, and returns a hash that does not depend on the entities' order. */
    public int take() {
        NetEntities<ServerEntity> entities = authority.entities();
        EntityRows rows = authority.engine().rows();
        if (starts.length < entities.size()) {
            starts = new int[2 * entities.size()];
        }
        int end = 0;
        int sum = 0;
        for (int i = 0; i < entities.size(); i++) {
            if (end + Schema.MAX_ROW_WORDS > words.length) {
                words = Arrays.copyOf(words, 2 * (end + Schema.MAX_ROW_WORDS));
            }
            starts[i] = end;
            end += rows.capture(entities.at(i).entity, words, end);
            int hash = entities.at(i).networkId;
            for (int word = starts[i]; word < end; word++) {
                hash = (Integer.rotateLeft(hash, 13) ^ words[word]) * MULTIPLIER;
            }
            hash = (hash ^ hash >>> 16) * MULTIPLIER;
            sum += hash ^ hash >>> 16;
        }
        return sum;
    }

    public int[] words() {
        return words;
    }

    /** Where the row starts of the entity at this place in the server's list. */
    public int start(int index) {
        return starts[index];
    }
}
