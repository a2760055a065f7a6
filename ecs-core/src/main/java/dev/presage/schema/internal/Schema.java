package dev.presage.schema.internal;

import com.artemis.Component;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All of a game's replicated components, in the order that both sides share.
 *
 * <p>An entity's state is a <em>row</em> of ints: two words that mask the components it has, low word first, then the
 * words of each of those components in order.
 */
public final class Schema {
    public static final int MAX_COMPONENTS = Long.SIZE;
    public static final int MASK_WORDS = 2;

    /** A row must fit one datagram, however badly its values compress. What does not fit is kept in blobs. */
    public static final int MAX_ENTITY_BYTES = 800;

    public static final int MAX_ENTITY_WORDS = MAX_ENTITY_BYTES / Integer.BYTES;

    /** The longest row of any game. */
    public static final int MAX_ROW_WORDS = MASK_WORDS + MAX_ENTITY_WORDS;

    /** The index of {@link PredictedPose}, whose words therefore follow the mask directly. */
    public static final int POSE = 0;

    private static final float QUATERNION_PRECISION = 1f / 2048;

    /** A component of up to this many words always stays in the row, where its changes are coded best. */
    private static final int SMALL_COMPONENT_WORDS = 8;

    private final ComponentLayout[] components;
    private final Declarations declarations;
    private final long blobMask;

    private Schema(List<ComponentLayout> components, Declarations declarations) {
        if (components.size() > MAX_COMPONENTS) {
            throw new IllegalArgumentException("The game replicates " + components.size()
                    + " components, Presage's own included, and the limit is " + MAX_COMPONENTS
                    + ". Merge some, such as markers into one component of booleans.");
        }
        this.components = components.toArray(ComponentLayout[]::new);
        this.declarations = declarations;
        blobMask = IntStream.range(0, components.size())
                .filter(i -> components.get(i).isBlob())
                .mapToLong(i -> 1L << i)
                .sum();
    }

    /**
     * Makes blobs of the largest components until one entity could have them all.
     *
     * @param components starts with a {@link #poseLayout}
     */
    public static Schema of(List<ComponentLayout> components, Declarations declarations) {
        List<ComponentLayout> fitted = new ArrayList<>(components);
        while (fitted.stream().mapToInt(ComponentLayout::words).sum() > MAX_ENTITY_WORDS) {
            ComponentLayout largest = Collections.max(
                    fitted.subList(POSE + 1, fitted.size()), Comparator.comparingInt(ComponentLayout::words));
            if (largest.words() <= SMALL_COMPONENT_WORDS) {
                break;
            }
            fitted.set(fitted.indexOf(largest), largest.asBlob());
        }
        return new Schema(fitted, declarations);
    }

    /** The same components, as a recording of format 1 holds them. */
    public Schema asInFormat1() {
        return new Schema(
                Arrays.stream(components).map(ComponentLayout::asInFormat1).toList(), declarations);
    }

    public Declarations declarations() {
        return declarations;
    }

    /** The components that are kept as blobs. */
    public long blobMask() {
        return blobMask;
    }

    /** The components of a row that are kept as blobs. */
    public long blobsIn(int[] row, int at) {
        return blobMask & mask(row, at);
    }

    public static ComponentLayout poseLayout(boolean threeDimensional, float positionPrecision, float anglePrecision) {
        FieldRules position = FieldRules.of(positionPrecision, Blend.NONE, Audience.EVERYONE);
        FieldRules quaternion = FieldRules.of(QUATERNION_PRECISION, Blend.NONE, Audience.EVERYONE);
        return new ComponentLayout(PredictedPose.class, field -> switch (field.getName()) {
            case "x", "y" -> position;
            case "angle" -> FieldRules.of(anglePrecision, Blend.ANGLE, Audience.EVERYONE);
            case "teleports" -> FieldRules.of(0, Blend.NONE, Audience.EVERYONE);
            case "z" -> threeDimensional ? position : null;
            case "qx", "qy", "qz", "qw" -> threeDimensional ? quaternion : null;
            default -> null;
        });
    }

    public static long mask(int[] row, int at) {
        return Words.getLong(row, at, 0);
    }

    public static void setMask(int[] row, int at, long mask) {
        Words.putLong(row, at, 0, mask);
    }

    public int componentCount() {
        return components.length;
    }

    public ComponentLayout component(int index) {
        return components[index];
    }

    /** Returns -1 for a component that is not replicated. */
    public int indexOf(Class<? extends Component> type) {
        for (int i = 0; i < components.length; i++) {
            if (components[i].type() == type) {
                return i;
            }
        }
        return -1;
    }

    /** The length of a row with this mask, the mask's own words included. */
    public int rowWords(long mask) {
        int words = MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            words += first(rest).words();
        }
        return words;
    }

    /** Where a component's words start in the array, or -1 if the row lacks it. */
    public int find(int component, int[] row, int at) {
        long mask = mask(row, at);
        return (mask >>> component & 1) == 0 ? -1 : at + rowWords(mask & ((1L << component) - 1));
    }

    /** The lowest component in a mask. */
    public ComponentLayout first(long mask) {
        return components[Long.numberOfTrailingZeros(mask)];
    }

    /** Reads the pose of a raw row, and returns false if it has none. */
    public boolean readPose(int[] raw, int at, PredictedPose result) {
        if ((raw[at] & 1 << POSE) == 0) {
            return false;
        }
        components[POSE].apply(raw, at + MASK_WORDS, result);
        return true;
    }

    /** Whether a mask from a peer names only known components, which fit a row. */
    public boolean isValidMask(long mask) {
        return Long.SIZE - Long.numberOfLeadingZeros(mask) <= components.length && rowWords(mask) <= MAX_ROW_WORDS;
    }
}
