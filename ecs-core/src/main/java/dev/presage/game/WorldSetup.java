package dev.presage.game;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import java.util.function.Consumer;

/**
 * One of a game's worlds while it is being built: a server's, a client's, a fake's, or one that shows or verifies a
 * recording. Presage implements this; games do not.
 *
 * @see NetGameBuilder#configure
 */
public interface WorldSetup {
    /** Whether the world runs the server's rules, as one that verifies a recording does too. */
    boolean isServer();

    /**
     * For further plugins and managers. A system added here runs once per frame, so one that changes the match belongs
     * in {@code simulate} or {@code serverOnly}.
     */
    WorldConfigurationBuilder builder();

    /** Gives an object to each {@code @Wire} field of this type, in place of any registered before. */
    default <T> WorldSetup register(Class<T> type, T object) {
        return register(type.getName(), object);
    }

    /** Gives an object to each {@code @Wire(name = ...)} field with this name, in place of any registered before. */
    WorldSetup register(String name, Object object);

    /**
     * Does what a {@code SystemInvocationStrategy} would do around each system, such as profiling, in place of any
     * invoker given before. It is called for each enabled system in frames, ticks and replays, and must call {@code
     * system.process()}. Calls nest, as Presage's prediction and reconciliation systems run ticks.
     */
    WorldSetup invokeSystemsWith(Consumer<BaseSystem> invoker);
}
