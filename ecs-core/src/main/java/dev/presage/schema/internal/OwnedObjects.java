package dev.presage.schema.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects in one component that Presage may write into. Any other object in a field may be a constant, or be
 * shared with another entity, so the field is first pointed at one of these. They are reused, so that makes no garbage.
 *
 * <p>Each site has its objects in the order in which a write comes to them. They are held weakly, as one may refer back
 * to its component.
 */
@SuppressWarnings("ReferenceEquality")
final class OwnedObjects {
    /** How far an object's fields can be trusted to hold objects that are its alone. */
    enum Trust {
        NONE,
        /** Those that are final, since no code can have pointed them elsewhere. */
        FINAL_FIELDS,
        /** All of them, since it has only just been made. */
        NEW;

        /** The trust in what a field holds. Anything but {@link #NONE} means that it may be written. */
        Trust in(Member member) {
            return member.startsUnshared && (this == NEW || member.isFinal) ? this : NONE;
        }
    }

    private final List<List<WeakReference<Object>>> objects;
    private final int[] used;

    /** The trust in the fields of the object that was claimed last. */
    Trust claimedTrust = Trust.NONE;

    OwnedObjects(int sites) {
        objects = Stream.<List<WeakReference<Object>>>generate(() -> new ArrayList<>(1))
                .limit(sites)
                .toList();
        used = new int[sites];
    }

    /** Starts a write. */
    OwnedObjects rewind() {
        Arrays.fill(used, 0);
        return this;
    }

    /** How many objects the last write put at a site. */
    int count(int site) {
        return used[site];
    }

    @Nullable
    Object get(int site, int index) {
        return index < objects.get(site).size() ? objects.get(site).get(index).get() : null;
    }

    /** The next object to write at a site: the current one if it is trusted, or else Presage's own, if it has one yet. */
    @Nullable
    Object next(int site, @Nullable Object current, Trust trust) {
        Object own = get(site, used[site]++);
        return trust == Trust.NONE || current == null || current == own ? own : keep(site, current);
    }

    /** Takes an object in place of the one that {@link #next} gave. */
    Object keep(int site, Object object) {
        List<WeakReference<Object>> kept = objects.get(site);
        int index = used[site] - 1;
        if (index == kept.size()) {
            kept.add(new WeakReference<>(object));
        } else if (kept.get(index).get() != object) {
            kept.set(index, new WeakReference<>(object));
        }
        return object;
    }

    /** @param current what the field holds, whose class and unsent fields the result takes on; null for an element */
    Object claim(Shape.Struct struct, @Nullable Object current, Trust trust) {
        Object own = next(struct.site(), current, trust);
        claimedTrust = current == null ? Trust.NONE : trust;
        if (own == null || (current != null && own.getClass() != current.getClass())) {
            own = keep(struct.site(), Instances.create(current == null ? struct.created() : current.getClass()));
            claimedTrust = current == null ? Trust.NEW : Trust.NONE;
        }
        if (current != null && own != current) {
            Instances.copy(current, own);
        }
        return own;
    }

    Object claimArray(Shape.Sequence array, @Nullable Object current, Trust trust, int length) {
        Object own = next(array.site(), current, trust);
        return own != null && java.lang.reflect.Array.getLength(own) == length
                ? own
                : keep(
                        array.site(),
                        java.lang.reflect.Array.newInstance(array.type().getComponentType(), length));
    }

    /** Points every field of an object of fixed size at something that may be written. */
    void claimFields(Shape.Struct struct, Object owner, Trust trust) {
        for (int i = 0; i < struct.members().size(); i++) {
            Member member = struct.members().get(i);
            if (member.shape instanceof Shape.Struct inner) {
                Object own = claim(inner, member.get(owner), trust.in(member));
                member.set(owner, own);
                claimFields(inner, own, claimedTrust);
            } else if (member.shape instanceof Shape.Sequence array && array.fixedLength() > 0) {
                member.set(owner, claimArray(array, member.get(owner), trust.in(member), array.fixedLength()));
            }
        }
    }

    /** Whether a write can ever find something in this object that it must leave alone. */
    static boolean canShare(Shape.Struct struct) {
        return struct.members().stream()
                .anyMatch(member -> !(member.shape instanceof Shape.Scalar)
                        && (Trust.FINAL_FIELDS.in(member) == Trust.NONE
                                || (member.shape instanceof Shape.Struct inner && canShare(inner))));
    }
}
