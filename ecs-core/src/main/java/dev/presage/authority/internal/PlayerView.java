package dev.presage.authority.internal;

import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a client says about its screen, with an input. The server can redraw an interpolated entity by itself, but not a
 * predicted one, whose place followed from guesses. So those come as <em>sightings</em>: rounded poses, as drawn.
 */
public final class PlayerView {
    public static final int MAX_SIGHTINGS = 16;

    /** The player has switched off the prediction of what is near. */
    public boolean declinesContact;

    /** Whether the rules have asked about any entity that a sighting could cover. */
    public boolean consulted;

    public int count;

    /** Each sighting is a network id, then a pose's quantised words. */
    public int[] words = new int[0];

    /** Makes room for a number of sightings, each of this many words. */
    public void resize(int sightings, int stride) {
        count = sightings;
        if (words.length < sightings * stride) {
            words = new int[MAX_SIGHTINGS * stride];
        }
    }

    public void set(PlayerView other) {
        declinesContact = other.declinesContact;
        count = other.count;
        if (count > 0) {
            words = words.length == other.words.length ? words : new int[other.words.length];
            System.arraycopy(other.words, 0, words, 0, words.length);
        }
    }

    public static int strideOf(Schema schema) {
        return 1 + schema.component(Schema.POSE).words();
    }

    @Nullable
    PredictedPose find(int networkId, Schema schema) {
        int stride = strideOf(schema);
        for (int at = 0; at < count * stride; at += stride) {
            if (words[at] == networkId) {
                int[] raw = Arrays.copyOfRange(words, at + 1, at + stride);
                PredictedPose pose = new PredictedPose();
                schema.component(Schema.POSE).dequantise(raw, 0);
                schema.component(Schema.POSE).apply(raw, 0, pose);
                return pose;
            }
        }
        return null;
    }
}
