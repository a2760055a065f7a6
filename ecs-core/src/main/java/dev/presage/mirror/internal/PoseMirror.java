package dev.presage.mirror.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a game's own position component and {@link PredictedPose} equal. Systems may write either, as a physics engine
 * or a teleport writes the pose, so each is compared with what it held when they last agreed.
 */
public final class PoseMirror implements Mirror {
    /** A NaN that no float widens to and no arithmetic gives. */
    private static final long ABSENT = -1L;

    /** An entity's values when its components and its pose last agreed. */
    private static final class Agreed {
        final Pose pose = new Pose();
        final long[] fieldBits;
        boolean exists;

        Agreed(int fields) {
            fieldBits = new long[fields];
        }
    }

    private final Pose origin = new Pose();
    private final PoseField[] fields;
    private final float teleportDistance;
    private final boolean keepsExactCopy;
    private final Creator creator;
    private final PerEntity<Agreed> agreements;
    private final ComponentMapper<?>[] holders;
    private final ComponentMapper<?> positions;
    private final ComponentMapper<PredictedPose> poses;
    private final ComponentMapper<VisualPose> visuals;
    private final ComponentMapper<ExactPose> exactPoses;

    public PoseMirror(World world, PoseFields declared, Creator creator) {
        this.creator = creator;
        fields = declared.fields.toArray(PoseField[]::new);
        teleportDistance = declared.teleportDistance;
        keepsExactCopy = declared.fields.stream().anyMatch(PoseField::needsExactCopy);
        agreements = new PerEntity<>(() -> new Agreed(declared.fields.size()));
        holders = new ComponentMapper<?>[fields.length];
        Arrays.setAll(holders, i -> world.getMapper(fields[i].path().component));
        positions = holders[0];
        poses = world.getMapper(PredictedPose.class);
        visuals = world.getMapper(VisualPose.class);
        exactPoses = world.getMapper(ExactPose.class);
    }

    public boolean isHeldIn(Class<? extends Component> type) {
        for (PoseField field : fields) {
            if (field.path().component == type) {
                return true;
            }
        }
        return false;
    }

    /** Gives an entity that has just been given a pose the game's position component too, as a new one is. */
    public void addPosition(int entity) {
        positions.create(entity);
        store(entity);
    }

    /** Gives a spawn, which has its parent's pose, the game's position component at the same place. */
    public void inherit(int parent, int spawned) {
        positions.create(spawned);
        if (keepsExactCopy) {
            ExactPose exact = exactPoses.create(spawned);
            for (int i = 0; exactPoses.has(parent) && i < fields.length; i++) {
                if (fields[i].needsExactCopy()) {
                    exact.set(fields[i].axis(), exactPoses.get(parent).get(fields[i].axis()));
                }
            }
        }
    }

    /** Writes a pose into an instance of any component, as a renderer would be given it. */
    public void draw(Pose pose, Component target) {
        for (PoseField field : fields) {
            if (field.path().component == target.getClass()) {
                field.draw(pose, null, target);
            }
        }
    }

    @Override
    public boolean store(int entity) {
        Agreed agreed = agreements.of(entity);
        boolean hasPosition = positions.has(entity);
        boolean hasPose = poses.has(entity);
        if (agreed.exists && hasPosition && hasPose) {
            merge(entity, poses.get(entity), keepsExactCopy ? exactPoses.get(entity) : null, agreed);
            return false;
        }
        if (agreed.exists) {
            // Removing either takes the entity off the map.
            positions.remove(entity);
            poses.remove(entity);
            exactPoses.remove(entity);
            agreed.exists = false;
            return true;
        }
        if (hasPosition || hasPose) {
            begin(entity, agreed);
        }
        return hasPosition || hasPose;
    }

    @Override
    public void load(int entity) {
        Agreed agreed = agreements.of(entity);
        agreed.exists = poses.has(entity) && positions.has(entity);
        if (!agreed.exists) {
            return;
        }
        Pose pose = poses.get(entity);
        for (int i = 0; i < fields.length; i++) {
            agreed.fieldBits[i] = ABSENT;
            if (holders[i].has(entity)) {
                fields[i].write(pose, exactPoses.get(entity), holders[i].get(entity));
                agreed.fieldBits[i] = bits(fields[i].path().get(holders[i].get(entity)));
            }
        }
        agreed.pose.set(pose);
    }

    @Override
    public void draw(int entity) {
        if (!visuals.has(entity)) {
            return;
        }
        for (int i = 0; i < fields.length; i++) {
            if (holders[i].has(entity)) {
                fields[i].draw(visuals.get(entity), exactPoses.get(entity), holders[i].get(entity));
            }
        }
    }

    @Override
    public void forget(int entity) {
        agreements.of(entity).exists = false;
    }

    /** Whichever of the two the game has moved from the origin says where a new entity is. */
    private void begin(int entity, Agreed agreed) {
        creator.create(positions, entity);
        agreed.pose.set(origin);
        for (int i = 0; i < fields.length; i++) {
            agreed.fieldBits[i] = fields[i].axis().isPosition() ? bits(0) : ABSENT;
        }
        merge(
                entity,
                creator.create(poses, entity),
                keepsExactCopy ? creator.create(exactPoses, entity) : null,
                agreed);
        agreed.exists = true;
    }

    private void merge(int entity, Pose pose, @Nullable ExactPose exact, Agreed agreed) {
        boolean teleported = pose.isTeleportedFrom(agreed.pose);
        boolean changed = teleported;
        Component holder = null;
        for (int i = 0; i < fields.length; i++) {
            if (i == 0 || holders[i] != holders[i - 1]) {
                holder = holders[i].has(entity) ? holders[i].get(entity) : null;
            }
            if (holder == null) {
                agreed.fieldBits[i] = ABSENT;
                continue;
            }
            PoseField field = fields[i];
            Axis axis = field.axis();
            double value = field.path().get(holder);
            boolean poseDecides = teleported && axis.isPosition();
            if (!poseDecides && bits(value) != agreed.fieldBits[i]) {
                axis.set(pose, field.toPose(value));
            } else if (poseDecides || bits(axis.of(pose)) != bits(axis.of(agreed.pose))) {
                field.write(pose, null, holder);
                value = field.path().get(holder);
            } else {
                continue;
            }
            changed = true;
            agreed.fieldBits[i] = bits(value);
            if (exact != null && field.needsExactCopy()) {
                exact.set(axis, value);
            }
        }
        if (!changed) {
            return;
        }
        if (!teleported && agreed.exists && pose.distanceTo(agreed.pose) > teleportDistance) {
            pose.teleport(pose.x, pose.y, pose.z);
        }
        agreed.pose.set(pose);
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
