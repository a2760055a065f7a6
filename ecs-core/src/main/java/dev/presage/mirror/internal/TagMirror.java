package dev.presage.mirror.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.managers.TagManager;
import dev.presage.schema.Replicated;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.FieldRules;
import dev.presage.schema.internal.ValueProblems;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Replicates the tags in a {@link TagManager}. One that a client's frame system registers stays that client's own. */
public final class TagMirror implements Mirror {
    /** Recordings store the name, and the field's. */
    public static final ComponentLayout LAYOUT = new ComponentLayout("TagManager", Tag.class, FieldRules::ofReplicated);

    private static final int MAX_CHARS = 32;

    /** An entity's tag. */
    public static final class Tag extends Component {
        @Replicated(maxLength = MAX_CHARS)
        public @Nullable String tag;
    }

    /** What the component and the manager held when they were last compared. */
    private static final class Known {
        @Nullable
        String replicated;

        @Nullable
        String registered;
    }

    private final PerEntity<Known> known = new PerEntity<>(Known::new);
    private final TagManager manager;
    private final ComponentMapper<Tag> tags;
    private final IntPredicate isPredicted;
    private final Creator creator;
    private final ValueProblems problems;

    public TagMirror(
            World world, TagManager manager, IntPredicate isPredicted, Creator creator, ValueProblems problems) {
        this.manager = manager;
        this.isPredicted = isPredicted;
        this.creator = creator;
        this.problems = problems;
        tags = world.getMapper(Tag.class);
    }

    @Override
    public boolean store(int entity) {
        Known last = known.of(entity);
        String tag = manager.getTag(entity);
        if (Objects.equals(tag, last.registered)) {
            return false;
        }
        last.registered = tag;
        if (tag != null && tag.length() > MAX_CHARS) {
            problems.report(
                    LAYOUT.slot(0),
                    "A tag of " + tag.length() + " chars is not sent, as the limit is " + MAX_CHARS + ". Shorten it.");
            tag = null;
        }
        last.replicated = tag;
        if (tag == null) {
            tags.remove(entity);
        } else {
            creator.create(tags, entity).tag = tag;
        }
        return true;
    }

    @Override
    public void load(int entity) {
        Known last = known.of(entity);
        String wanted = tags.has(entity) ? tags.get(entity).tag : null;
        if (wanted == null) {
            forget(entity);
        } else if (!wanted.equals(manager.getTag(entity)) && mayTake(entity, manager.getEntityId(wanted))) {
            manager.register(wanted, entity);
        }
        last.replicated = wanted;
        last.registered = manager.getTag(entity);
    }

    @Override
    public void forget(int entity) {
        Known last = known.of(entity);
        if (last.replicated != null && manager.getEntityId(last.replicated) == entity) {
            manager.unregister(last.replicated);
        }
        last.replicated = null;
        last.registered = null;
    }

    /** A tag has one entity. While it passes between the two timelines, the predicted one is the newer. */
    private boolean mayTake(int entity, int holder) {
        return holder < 0 || isPredicted.test(entity) || !isPredicted.test(holder);
    }
}
