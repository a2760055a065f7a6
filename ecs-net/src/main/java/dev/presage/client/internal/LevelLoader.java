package dev.presage.client.internal;

import dev.presage.game.MatchSettings;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The game's own loading of a client's levels, of which only the newest counts.
 *
 * @param <T> what loading yields
 */
public final class LevelLoader<T> {
    private final Function<MatchSettings, ? extends Future<? extends T>> load;
    private final Consumer<? super T> install;
    private @Nullable Future<? extends T> pending;

    public LevelLoader(Function<MatchSettings, ? extends Future<? extends T>> load, Consumer<? super T> install) {
        this.load = load;
        this.install = install;
    }

    /** An earlier load is not cancelled, since the game may share its future between levels. */
    void start(MatchSettings settings) throws ExecutionException {
        pending = null;
        try {
            pending = Objects.requireNonNull(load.apply(settings), "the loader returned null");
        } catch (Exception e) {
            throw new ExecutionException(e);
        }
    }

    /** Hands the game its result if there is one, and returns whether there was. It never waits. */
    boolean tryInstall() throws ExecutionException {
        Future<? extends T> done = pending;
        if (done == null || !done.isDone()) {
            return false;
        }
        pending = null;
        try {
            install.accept(done.get());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ExecutionException(e);
        } catch (ExecutionException e) {
            throw e;
        } catch (Exception e) {
            throw new ExecutionException(e);
        }
    }
}
