package dev.presage.physics;

import com.artemis.Component;

/** Marks the entity of an {@link Obstacle}. */
final class LevelPart extends Component {
    /** Artemis needs it to be public. */
    @SuppressWarnings("checkstyle:RedundantModifier")
    public LevelPart() {}
}
