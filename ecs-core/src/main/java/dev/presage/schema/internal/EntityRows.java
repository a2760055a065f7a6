package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.PooledComponent;
import com.artemis.World;
import com.artemis.utils.Bag;
import dev.presage.pose.PredictedPose;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/** Copies the entities of one world to raw rows and back. */
public final class EntityRows {
    private static final long UNKNOWN = -1;
    private static final long POSE_MASK = 1L << Schema.POSE;

    private final World world;
    private final Schema schema;
    private final NetworkIds ids;
    private final ValueProblems problems;
    private final ComponentMapper<?>[] mappers;
    private final ComponentMapper<PredictedPose> poses;
    private final PoseWords poseWords;
    private final int[] resolved = new int[Schema.MAX_ENTITY_WORDS];
    private final BlobStore blobs;
    private final BlobWriter blobWriter;
    private final BlobReader blobReader;
    private final ReferenceWalker references = new ReferenceWalker();
    private final IntPredicate isDangling;
    private long[] masksByComposition = new long[0];

    public EntityRows(World world, Schema schema, NetworkIds ids, ValueProblems problems) {
        this.world = world;
        this.schema = schema;
        this.ids = ids;
        this.problems = problems;
        blobs = new BlobStore(schema, problems);
        blobWriter = new BlobWriter(ids);
        blobReader = new BlobReader(ids, blobWriter);
        isDangling = entity -> ids.networkIdOf(entity) == 0;
        poses = world.getMapper(PredictedPose.class);
        poseWords = new PoseWords(schema.component(Schema.POSE));
        mappers = new ComponentMapper<?>[schema.componentCount()];
        Arrays.setAll(mappers, i -> world.getMapper(schema.component(i).type()));
    }

    public Schema schema() {
        return schema;
    }

    /** Holds the blobs that this world's rows name. */
    public BlobStore blobs() {
        return blobs;
    }

    public ValueProblems problems() {
        return problems;
    }

    /** The replicated components that the entity has. */
    public long mask(int entity) {
        int composition = world.compositionId(entity);
        if (composition >= masksByComposition.length) {
            int known = masksByComposition.length;
            masksByComposition = Arrays.copyOf(masksByComposition, 2 * composition + 8);
            Arrays.fill(masksByComposition, known, masksByComposition.length, UNKNOWN);
        }
        if (masksByComposition[composition] == UNKNOWN) {
            masksByComposition[composition] = findMask(entity);
        }
        return masksByComposition[composition];
    }

    public Component component(int index, int entity) {
        return mappers[index].get(entity);
    }

    /** Writes the entity's raw row, for which {@link Schema#MAX_ROW_WORDS} is room enough, and returns its length. */
    public int capture(int entity, int[] raw, int at) {
        return capture(entity, raw, at, false);
    }

    /** As {@link #capture}, but writes the quantised row, and reports values that are out of range. */
    public int captureQuantised(int entity, int[] row, int at) {
        return capture(entity, row, at, true);
    }

    private int capture(int entity, int[] row, int at, boolean quantised) {
        long mask = mask(entity);
        int next = at + Schema.MASK_WORDS;
        if ((mask & POSE_MASK) != 0) {
            if (quantised) {
                poseWords.captureQuantised(poses.get(entity), row, next, problems);
            } else {
                poseWords.capture(poses.get(entity), row, next);
            }
            next += poseWords.words();
        }
        Schema.setMask(row, at, mask);
        for (long rest = mask & ~POSE_MASK; rest != 0; rest &= rest - 1) {
            next += captureComponent(Long.numberOfTrailingZeros(rest), entity, row, next, quantised);
        }
        return next - at;
    }

    private int captureComponent(int index, int entity, int[] row, int at, boolean quantised) {
        ComponentLayout layout = schema.component(index);
        if (layout.isBlob()) {
            captureBlob(layout, mappers[index].get(entity), row, at, quantised);
            return layout.words();
        }
        layout.capture(mappers[index].get(entity), row, at, problems);
        for (Slot reference : layout.references) {
            row[at + reference.offset()] = ids.networkIdOf(row[at + reference.offset()]);
        }
        if (quantised) {
            layout.quantise(row, at, problems);
        }
        return layout.words();
    }

    private void captureBlob(ComponentLayout layout, Component component, int[] row, int at, boolean quantised) {
        ByteSink bytes = blobWriter.write(layout, component, problems);
        Blob exact = blobs.add(layout, bytes.bytes(), bytes.length());
        (quantised ? blobs.seenBy(Audience.EVERYONE, exact) : exact).putInto(row, at);
    }

    /**
     * Gives the entity exactly the row's components and values.
     *
     * @param ignored a mask of components to treat as missing from the row
     */
    public void apply(int entity, int[] raw, int at, long ignored) {
        long mask = Schema.mask(raw, at);
        remove(entity, mask(entity) & ~(mask & ~ignored));
        int next = at + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            if ((ignored >>> index & 1) == 0) {
                boolean existed = mappers[index].has(entity);
                Component target = mappers[index].create(entity);
                boolean isNew = !existed && !(target instanceof PooledComponent);
                write(index, raw, next, target, isNew ? OwnedObjects.Trust.NEW : OwnedObjects.Trust.FINAL_FIELDS);
            }
            next += schema.component(index).words();
        }
    }

    /** Writes one component's words into any instance of it, with references as this world's ids. */
    public void write(int index, int[] raw, int at, Component target) {
        write(index, raw, at, target, OwnedObjects.Trust.FINAL_FIELDS);
    }

    void write(ComponentLayout layout, ByteSink blob, Component target) {
        blobReader.read(layout, blob.bytes(), blob.length(), target, OwnedObjects.Trust.FINAL_FIELDS);
    }

    private void write(int index, int[] raw, int at, Component target, OwnedObjects.Trust trust) {
        ComponentLayout layout = schema.component(index);
        if (layout.isBlob()) {
            Blob blob = blobs.get(raw, at);
            blobReader.read(layout, blob.bytes, blob.length, target, trust);
        } else if (layout.references.length == 0) {
            layout.apply(raw, at, target, ids, trust);
        } else {
            System.arraycopy(raw, at, resolved, 0, layout.words());
            for (Slot reference : layout.references) {
                resolved[reference.offset()] = ids.entityOf(resolved[reference.offset()]);
            }
            layout.apply(resolved, 0, target, ids, trust);
        }
    }

    /** Whether a replicated field holds an id that is no replicated entity's. */
    public boolean hasDanglingReference(int entity) {
        for (long rest = mask(entity); rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            ComponentLayout layout = schema.component(index);
            if (layout.hasReferences() && references.refersTo(layout, mappers[index].get(entity), isDangling)) {
                return true;
            }
        }
        return false;
    }

    /** Removes every replicated component. */
    public void strip(int entity) {
        remove(entity, mask(entity));
    }

    private void remove(int entity, long mask) {
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            mappers[Long.numberOfTrailingZeros(rest)].remove(entity);
        }
    }

    private long findMask(int entity) {
        long mask = 0;
        StringJoiner names = new StringJoiner(", ");
        // A mapper may hold what an earlier entity with this id was given once deleted, which is no part of the
        // composition.
        Bag<Component> composition = world.getComponentManager().getComponentsFor(entity, new Bag<>());
        for (int i = 0; i < mappers.length; i++) {
            if (mappers[i].has(entity) && composition.contains(mappers[i].get(entity))) {
                mask |= 1L << i;
                names.add(schema.component(i).type().getSimpleName());
            }
        }
        if (schema.rowWords(mask) > Schema.MAX_ROW_WORDS) {
            throw new IllegalStateException("An entity with " + names + " replicates more than "
                    + Schema.MAX_ENTITY_BYTES + " bytes in small components. Merge some into one.");
        }
        return mask;
    }
}
