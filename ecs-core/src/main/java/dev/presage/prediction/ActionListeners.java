package dev.presage.prediction;

import dev.presage.prediction.internal.PredictedActions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Hands effects and refusals to the game's listeners. */
final class ActionListeners implements PredictedActions.Outcomes {
    private record Typed<T>(Class<T> type, EffectListener<T> listener) {
        void tell(int entity, Object effect, boolean played) {
            if (!type.isInstance(effect)) {
                return;
            }
            if (played) {
                listener.play(entity, type.cast(effect));
            } else {
                listener.cancel(entity, type.cast(effect));
            }
        }
    }

    private final List<Typed<?>> effectListeners = new ArrayList<>();
    private final List<Consumer<RefusedSpawn>> refusalListeners = new ArrayList<>();

    <T> void add(Class<T> type, EffectListener<T> listener) {
        effectListeners.add(new Typed<>(type, listener));
    }

    void add(Consumer<RefusedSpawn> listener) {
        refusalListeners.add(listener);
    }

    @Override
    public void onPlayed(int entity, Object effect) {
        tell(entity, effect, true);
    }

    @Override
    public void onCancelled(int entity, Object effect) {
        tell(entity, effect, false);
    }

    @Override
    public void onSpawnRefused(long tick, int parent) {
        refusalListeners.forEach(listener -> listener.accept(new RefusedSpawn(tick, parent)));
    }

    private void tell(int entity, Object effect, boolean played) {
        for (int i = 0; i < effectListeners.size(); i++) {
            effectListeners.get(i).tell(entity, effect, played);
        }
    }
}
