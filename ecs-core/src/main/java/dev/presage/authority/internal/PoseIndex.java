package dev.presage.authority.internal;

import com.artemis.ComponentMapper;
import dev.presage.game.internal.NetEntities;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.Arrays;
import java.util.List;

/** The server's entities that have a pose, sorted along x, to find those near a place. */
public final class PoseIndex {
    private final NetEntities<ServerEntity> entities;
    private final ComponentMapper<PredictedPose> poses;

    /** Each is an x in its high half, and a place in {@link #entities} in its low. */
    private long[] keys = new long[0];

    private int count;

    public PoseIndex(NetEntities<ServerEntity> entities, ComponentMapper<PredictedPose> poses) {
        this.entities = entities;
        this.poses = poses;
    }

    /** The index holds until an entity moves, comes or goes. */
    public void rebuild() {
        if (keys.length < entities.size()) {
            keys = new long[2 * entities.size()];
        }
        count = 0;
        for (int i = 0; i < entities.size(); i++) {
            if (poses.has(entities.at(i).entity)) {
                keys[count++] = keyOf(poses.get(entities.at(i).entity).x) | i;
            }
        }
        Arrays.sort(keys, 0, count);
    }

    public void search(Pose centre, float reach, List<ServerEntity> result) {
        result.clear();
        int first = Arrays.binarySearch(keys, 0, count, keyOf(centre.x - reach));
        long end = keyOf(centre.x + reach) | Integer.MAX_VALUE;
        for (int i = first < 0 ? -first - 1 : first; i < count && keys[i] <= end; i++) {
            ServerEntity each = entities.at((int) keys[i]);
            if (poses.get(each.entity).distanceTo(centre) <= reach) {
                result.add(each);
            }
        }
    }

    /** Sorts as the float does. */
    private static long keyOf(float x) {
        int bits = Float.floatToIntBits(x);
        return (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << Integer.SIZE;
    }
}
