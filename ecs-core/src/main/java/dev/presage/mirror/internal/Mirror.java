package dev.presage.mirror.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;

/** Keeps some of a game's own state equal to replicated components, in one world. */
public interface Mirror {
    /** Creates a component, unless its entity has been deleted. */
    interface Creator {
        <T extends Component> T create(ComponentMapper<T> mapper, int entity);
    }

    /**
     * Takes what the game's code has changed into the replicated components.
     *
     * @return whether the entity gained or lost a component
     */
    boolean store(int entity);

    /** Gives the game what the replicated components hold. */
    void load(int entity);

    /** Gives the game what a frame's systems should see. */
    default void draw(int entity) {
        load(entity);
    }

    /** The entity is deleted, or a rollback has gone back to before its spawn. */
    void forget(int entity);
}
