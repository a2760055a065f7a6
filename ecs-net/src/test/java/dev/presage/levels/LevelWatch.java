package dev.presage.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import dev.presage.game.Simulation;
import java.util.ArrayList;
import java.util.List;

/** Fails as soon as a client or a playback of {@link Tour} shows or hears anything of another level than its own. */
final class LevelWatch extends BaseSystem {
    final List<Integer> built = new ArrayList<>();
    final List<Integer> bells = new ArrayList<>();
    final List<Integer> flashes = new ArrayList<>();
    final List<String> chat = new ArrayList<>();
    private Simulation simulation;

    @Override
    protected void initialize() {
        simulation.levels().onBuilt(() -> built.add(Tour.widthOf(world)));
        simulation.onEvent(Tour.Bell.class, bell -> bells.add(inOwnLevel(bell.width())));
        simulation.onEvent(Tour.Flash.class, flash -> flashes.add(inOwnLevel(flash.width())));
        simulation.onEvent(Tour.Chat.class, line -> chat.add(line.text()));
    }

    private int inOwnLevel(int width) {
        assertThat(Tour.scenery(world))
                .as("the level in which an event is heard")
                .containsExactly(width);
        return width;
    }

    @Override
    protected void processSystem() {
        if (simulation.levels().isLoading()) {
            assertThat(Tour.origins(world)).isEmpty();
            assertThat(Tour.scenery(world)).isEmpty();
        } else {
            int width = Tour.widthOf(world);
            assertThat(Tour.origins(world)).allMatch(origin -> origin == width);
            assertThat(Tour.scenery(world)).containsExactly(width);
        }
    }
}
