package dev.presage.recording;

import com.artemis.ComponentMapper;
import com.artemis.Entity;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Side;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.recordfile.internal.EntityTrack;
import dev.presage.recordfile.internal.StateReader;
import dev.presage.recordfile.internal.TrackTable;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.FieldBlending;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.Schema;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/** The {@link Side} of a world that shows a recording: it keeps an Artemis entity for each recorded one. */
@SuppressWarnings("NullAway.Init")
final class PlaybackSide extends Service implements Side, BlobStore.Holder {
    private static final class PlaybackEntity extends NetEntity {
        int[] row = new int[0];

        /** Deleted in the recording, and here only for an event that names it. */
        boolean kept;
    }

    private final Engine engine;
    private final NetEntities<PlaybackEntity> entities = new NetEntities<>();
    private final PredictedPose nextPose = new PredictedPose();
    private final IntHashSet named = new IntHashSet();
    private FieldBlending blending;
    private int followedNetworkId;
    private ComponentMapper<PredictedPose> poses;
    private ComponentMapper<VisualPose> visuals;

    PlaybackSide(Engine engine) {
        this.engine = engine;
    }

    @Override
    protected void initialize() {
        blending = new FieldBlending(engine.rows(), engine.game().blenders());
        engine.rows().blobs().addHolder(this);
    }

    @Override
    public void markBlobs(BlobStore store) {
        for (int i = 0; i < entities.size(); i++) {
            store.mark(entities.at(i).row, 0);
        }
    }

    void follow(int networkId) {
        followedNetworkId = networkId;
    }

    /** Has {@link #show} spare the entities that an event names, until {@link #deleteKept}. */
    void keepNamedBy(StateReader.Sent event) {
        event.decode(new NetworkIds() {
            @Override
            public @Nullable Entity objectOf(int entity) {
                return entities.objectOf(entity);
            }

            @Override
            public int networkIdOf(int entity) {
                return entities.networkIdOf(entity);
            }

            @Override
            public int entityOf(int networkId) {
                named.add(networkId);
                return entities.entityOf(networkId);
            }
        });
    }

    void deleteKept() {
        if (named.isEmpty()) {
            return;
        }
        named.clear();
        for (int i = entities.size() - 1; i >= 0; i--) {
            PlaybackEntity known = entities.at(i);
            if (known.kept) {
                world.delete(known.entity);
                entities.remove(known);
            }
        }
        engine.flush();
    }

    /** Deletes all but the players' data, as a level ends. */
    void clearLevel(StateReader next) {
        IntHashSet kept = new IntHashSet();
        next.participants().forEach(participant -> kept.add(participant.dataNetworkId));
        for (int i = entities.size() - 1; i >= 0; i--) {
            PlaybackEntity known = entities.at(i);
            if (!kept.contains(known.networkId)) {
                world.delete(known.entity);
                entities.remove(known);
            }
        }
    }

    /** Makes the world hold exactly the reader's state. */
    void show(StateReader state) {
        TrackTable table = state.table();
        for (int i = entities.size() - 1; i >= 0; i--) {
            PlaybackEntity known = entities.at(i);
            known.kept = table.of(known.networkId) == null;
            if (known.kept && !named.contains(known.networkId)) {
                world.delete(known.entity);
                entities.remove(known);
            }
        }
        // Every entity must exist before any field can refer to one.
        for (int i = 0; i < table.size(); i++) {
            EntityTrack track = table.at(i);
            state.requireWellFormed(track.row());
            PlaybackEntity known = entities.ofNetworkId(track.networkId());
            if (known == null) {
                known = new PlaybackEntity();
                entities.add(known, track.networkId());
                entities.attach(known, world.create());
            }
            known.row = known.row.length < track.row().length ? new int[track.row().length] : known.row;
            System.arraycopy(track.row(), 0, known.row, 0, track.row().length);
        }
        for (int i = 0; i < entities.size(); i++) {
            PlaybackEntity known = entities.at(i);
            engine.rows().apply(known.entity, known.row, 0, 0);
            visuals.set(known.entity, poses.has(known.entity));
            engine.mirrors().load(known.entity);
        }
        engine.setTick(state.tick());
        engine.flush();
    }

    /** Draws each entity a share of the way from the state that is shown to the reader's. */
    void blend(StateReader next, float share) {
        Schema schema = engine.game().schema();
        for (int i = 0; i < entities.size(); i++) {
            PlaybackEntity known = entities.at(i);
            EntityTrack track = share > 0 ? next.table().of(known.networkId) : null;
            int[] to = track == null ? known.row : track.row();
            next.requireWellFormed(to);
            if (visuals.has(known.entity)) {
                Pose pose = poses.get(known.entity);
                if (track != null && schema.readPose(to, 0, nextPose)) {
                    visuals.get(known.entity).blend(pose, nextPose, share);
                } else {
                    visuals.get(known.entity).set(pose);
                }
            }
            for (long rest = blending.mask() & Schema.mask(known.row, 0) & Schema.mask(to, 0);
                    rest != 0;
                    rest &= rest - 1) {
                int index = Long.numberOfTrailingZeros(rest);
                blending.blend(
                        index,
                        known.row,
                        schema.find(index, known.row, 0),
                        to,
                        schema.find(index, to, 0),
                        share,
                        engine.rows().component(index, known.entity));
            }
        }
        engine.mirrors().draw();
    }

    @Override
    public NetEntities<?> entities() {
        return entities;
    }

    @Override
    public NetEntity simulated(int entity) {
        throw new IllegalStateException(
                "A world that shows a recording simulates nothing. Keep spawn, effect and random to the game's systems.");
    }

    @Override
    public NetEntity spawn(NetEntity parent, int spawnKey) {
        return simulated(parent.entity);
    }

    @Override
    public void onDeleted(int entity) {
        PlaybackEntity deleted = entities.ofEntity(entity);
        if (deleted != null) {
            entities.remove(deleted);
        }
    }

    @Override
    public int localEntity() {
        return entities.entityOf(followedNetworkId);
    }

    @Override
    public boolean simulates() {
        return false;
    }
}
