package dev.presage.mirror.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.managers.GroupManager;
import com.artemis.utils.ImmutableBag;
import dev.presage.schema.Replicated;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.FieldRules;
import dev.presage.schema.internal.ValueProblems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replicates the groups in a {@link GroupManager}. One that a client's frame system adds stays that client's own. */
public final class GroupMirror implements Mirror {
    /** Recordings store the name, and the field's. */
    public static final ComponentLayout LAYOUT =
            new ComponentLayout("GroupManager", Groups.class, FieldRules::ofReplicated);

    private static final int MAX_CHARS = 96;
    private static final String SEPARATOR = "\n";
    private static final int MOST_CACHED = 256;

    /** An entity's groups, sorted and joined. */
    public static final class Groups extends Component {
        @Replicated(maxLength = MAX_CHARS)
        public @Nullable String groups;
    }

    /** What the component and the manager held when they were last compared. */
    private static final class Known {
        final List<String> registered = new ArrayList<>();
        List<String> replicated = List.of();
    }

    private final PerEntity<Known> known = new PerEntity<>(Known::new);

    // Games have few sets of groups, and these keep a replay that changes one from making garbage.
    private final Map<String, List<String>> splits = new HashMap<>();
    private final Map<List<String>, String> joins = new HashMap<>();

    private final List<String> names = new ArrayList<>();
    private final GroupManager manager;
    private final ComponentMapper<Groups> components;
    private final Creator creator;
    private final ValueProblems problems;

    public GroupMirror(World world, GroupManager manager, Creator creator, ValueProblems problems) {
        this.manager = manager;
        this.creator = creator;
        this.problems = problems;
        components = world.getMapper(Groups.class);
    }

    @Override
    public boolean store(int entity) {
        Known last = known.of(entity);
        ImmutableBag<String> now = manager.getGroups(entity);
        if (isSame(now, last.registered)) {
            return false;
        }
        names.clear();
        for (int i = 0; i < now.size(); i++) {
            if (last.replicated.contains(now.get(i)) || !last.registered.contains(now.get(i))) {
                names.add(now.get(i));
            }
        }
        copy(now, last.registered);
        names.sort(null);
        dropWhatDoesNotFit();
        if (names.isEmpty()) {
            last.replicated = List.of();
            components.remove(entity);
        } else {
            String joined = join(names);
            last.replicated = split(joined);
            creator.create(components, entity).groups = joined;
        }
        return true;
    }

    @Override
    public void load(int entity) {
        String joined = components.has(entity) ? components.get(entity).groups : null;
        replace(entity, joined == null ? List.of() : split(joined));
        copy(manager.getGroups(entity), known.of(entity).registered);
    }

    @Override
    public void forget(int entity) {
        replace(entity, List.of());
        known.of(entity).registered.clear();
    }

    private void replace(int entity, List<String> wanted) {
        Known last = known.of(entity);
        for (int i = 0; i < last.replicated.size(); i++) {
            if (!wanted.contains(last.replicated.get(i))) {
                manager.remove(entity, last.replicated.get(i));
            }
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (!manager.isInGroup(entity, wanted.get(i))) {
                manager.add(entity, wanted.get(i));
            }
        }
        last.replicated = wanted;
    }

    private void dropWhatDoesNotFit() {
        int chars = 0;
        int next = 0;
        while (next < names.size()) {
            String name = names.get(next);
            if (chars + name.length() <= MAX_CHARS && !name.contains(SEPARATOR)) {
                chars += name.length() + SEPARATOR.length();
                next++;
            } else {
                names.remove(next);
                problems.report(
                        LAYOUT.slot(0),
                        "A group is not sent: the names of an entity's groups may have " + MAX_CHARS
                                + " chars in all, and no line break. Shorten them, or use marker components.");
            }
        }
    }

    private String join(List<String> sorted) {
        String joined = joins.get(sorted);
        if (joined == null) {
            joined = String.join(SEPARATOR, sorted);
            remember(joins, List.copyOf(sorted), joined);
        }
        return joined;
    }

    private List<String> split(String joined) {
        List<String> parts = splits.get(joined);
        if (parts == null) {
            parts = List.of(joined.split(SEPARATOR, -1));
            remember(splits, joined, parts);
        }
        return parts;
    }

    private static <K, V> void remember(Map<K, V> cache, K key, V value) {
        if (cache.size() == MOST_CACHED) {
            cache.clear();
        }
        cache.put(key, value);
    }

    private static boolean isSame(ImmutableBag<String> groups, List<String> others) {
        boolean same = groups.size() == others.size();
        for (int i = 0; same && i < groups.size(); i++) {
            same = groups.get(i).equals(others.get(i));
        }
        return same;
    }

    private static void copy(ImmutableBag<String> from, List<String> to) {
        to.clear();
        for (int i = 0; i < from.size(); i++) {
            to.add(from.get(i));
        }
    }
}
