package dev.presage.game.internal;

import com.artemis.Component;
import dev.presage.game.WorldSetup;
import dev.presage.mirror.internal.GroupMirror;
import dev.presage.mirror.internal.PoseFields;
import dev.presage.mirror.internal.TagMirror;
import dev.presage.schema.internal.ComponentLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a game brings along from plain Artemis: its own position component, tags and groups, objects and plugins. */
public record ArtemisSetup(PoseFields pose, boolean tagsAndGroups, List<Consumer<WorldSetup>> configurers) {
    public ArtemisSetup {
        pose.check();
    }

    ArtemisSetup with(Consumer<WorldSetup> configurer) {
        return new ArtemisSetup(
                pose,
                tagsAndGroups,
                Stream.concat(configurers.stream(), Stream.of(configurer)).toList());
    }

    /** Whether level data may have the component, although it is in the schema. */
    boolean isPartOfPose(Class<? extends Component> type) {
        return pose.components().contains(type);
    }

    /** The components in which Presage replicates this state. They follow the game's own in the schema. */
    List<ComponentLayout> layouts() {
        List<ComponentLayout> layouts = new ArrayList<>();
        pose.exactLayout().ifPresent(layouts::add);
        if (tagsAndGroups) {
            layouts.addAll(List.of(TagMirror.LAYOUT, GroupMirror.LAYOUT));
        }
        return layouts;
    }
}
