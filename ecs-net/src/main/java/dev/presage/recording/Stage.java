package dev.presage.recording;

import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Side;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.recordfile.internal.StateReader;
import dev.presage.recordfile.internal.Track;
import dev.presage.recordfile.internal.TrackTable;
import dev.presage.schema.internal.FieldBlending;
import dev.presage.schema.internal.Schema;

/** The {@link Side} of a world that shows a recording: it keeps an Artemis entity for each recorded one. */
final class Stage extends BaseSystem implements Side {
    private static final class Actor extends NetEntity {
        int[] row = new int[0];
    }

    private final Engine engine;
    private final NetEntities<Actor> actors = new NetEntities<>();
    private final PredictedPose nextPose = new PredictedPose();
    private FieldBlending blending;
    private int followedNetworkId;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<VisualPose> visuals;

    Stage(Engine engine) {
        this.engine = engine;
    }

    @Override
    protected void initialize() {
        blending = new FieldBlending(engine.rows(), engine.game().blenders());
    }

    void follow(int networkId) {
        followedNetworkId = networkId;
    }

    /** Makes the world hold exactly the reader's state. */
    void show(StateReader state) {
        TrackTable table = state.table();
        for (int i = actors.size() - 1; i >= 0; i--) {
            Actor actor = actors.at(i);
            if (table.of(actor.networkId) == null) {
                world.delete(actor.entity);
                actors.remove(actor);
            }
        }
        // Every entity must exist before any field can refer to one.
        for (int i = 0; i < table.size(); i++) {
            Track track = table.at(i);
            state.requireWellFormed(track.row());
            Actor actor = actors.ofNetworkId(track.networkId());
            if (actor == null) {
                actor = new Actor();
                actors.add(actor, track.networkId());
                actors.attach(actor, world.create());
            }
            actor.row = actor.row.length < track.row().length ? new int[track.row().length] : actor.row;
            System.arraycopy(track.row(), 0, actor.row, 0, track.row().length);
        }
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.at(i);
            engine.rows().apply(actor.entity, actor.row, 0, 0);
            visuals.set(actor.entity, poses.has(actor.entity));
        }
        engine.setTick(state.tick());
        engine.flush();
    }

    /** Draws each entity a share of the way from the state that is shown to the reader's. */
    void blend(StateReader next, float share) {
        Schema schema = engine.game().schema();
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.at(i);
            Track track = share > 0 ? next.table().of(actor.networkId) : null;
            int[] to = track == null ? actor.row : track.row();
            next.requireWellFormed(to);
            if (visuals.has(actor.entity)) {
                Pose pose = poses.get(actor.entity);
                if (track != null && schema.readPose(to, 0, nextPose)) {
                    visuals.get(actor.entity).blend(pose, nextPose, share);
                } else {
                    visuals.get(actor.entity).set(pose);
                }
            }
            for (long rest = blending.mask() & Schema.mask(actor.row, 0) & Schema.mask(to, 0);
                    rest != 0;
                    rest &= rest - 1) {
                int index = Long.numberOfTrailingZeros(rest);
                blending.blend(
                        index,
                        actor.row,
                        schema.find(index, actor.row, 0),
                        to,
                        schema.find(index, to, 0),
                        share,
                        engine.rows().component(index, actor.entity));
            }
        }
    }

    @Override
    public boolean isServer() {
        return false;
    }

    @Override
    public NetEntities<?> entities() {
        return actors;
    }

    @Override
    public NetEntity simulated(int entity) {
        throw new IllegalStateException(
                "A world that shows a recording simulates nothing. Keep spawn, effect and random to the game's systems.");
    }

    @Override
    public long pressOf(NetEntity entity) {
        return NO_PRESS;
    }

    @Override
    public boolean isPredicted(NetEntity entity) {
        return false;
    }

    @Override
    public NetEntity spawn(NetEntity parent, int spawnKey) {
        return simulated(parent.entity);
    }

    @Override
    public void onReplicable(int entity) {}

    @Override
    public void onDeleted(int entity) {
        Actor deleted = actors.ofEntity(entity);
        if (deleted != null) {
            actors.remove(deleted);
        }
    }

    @Override
    public int localEntity() {
        return actors.entityOf(followedNetworkId);
    }

    @Override
    protected void processSystem() {}
}
