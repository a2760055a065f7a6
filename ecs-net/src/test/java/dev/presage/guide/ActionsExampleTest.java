package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.NetGame;
import dev.presage.game.Rewindable;
import dev.presage.game.Simulation;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PredictedWorld;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guide's examples of spawning, effects and randomness. */
class ActionsExampleTest {
    /** What a player does. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Pressed
        public boolean fire;
    }

    /** A weapon. */
    public static final class Gun extends Component {
        @Replicated(ownerOnly = true)
        public int ammo = 3;
    }

    /** A projectile. */
    public static final class Pellet extends Component {
        @Replicated(precision = 0.1f, min = 0, max = 1000)
        public float speed;
    }

    enum Sound {
        BANG
    }

    @All({Controls.class, Gun.class})
    static final class FireSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Gun> guns;
        private ComponentMapper<Pellet> pellets;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).fire && guns.get(entity).ammo > 0) {
                guns.get(entity).ammo--;
                simulation.effect(entity, Sound.BANG);
                for (int i = 0; i < 3; i++) {
                    int pellet = simulation.spawn(entity);
                    pellets.create(pellet).speed = simulation.random(entity).nextFloat(500, 700);
                }
            }
        }
    }

    static final class RoundTimer extends BaseSystem implements Rewindable {
        int ticks;

        @Override
        protected void processSystem() {
            ticks++;
        }

        @Override
        public void save(ByteBuffer state) {
            state.putInt(ticks);
        }

        @Override
        public void restore(ByteBuffer state) {
            ticks = state.getInt();
        }
    }

    static final NetGame GAME = NetGame.named("pellets")
            .input(Controls.class)
            .replicate(Gun.class)
            .replicate(Pellet.class)
            .simulate(FireSystem::new)
            .onJoin((world, player) -> world.edit(player.spawn()).create(Gun.class))
            .build();

    private final List<String> log = new ArrayList<>();

    @Test
    void aShotSoundsOnceAndTheServerAgrees() {
        FakeMatch.of(GAME).link(Link.TYPICAL).seed(7).play(match -> {
            FakeClient ada = match.join("ada");
            listen(ada.world());

            ada.input(Controls.class).fire = true;
            match.run(Duration.ofSeconds(1));

            assertThat(log).containsExactly("play BANG");
            assertThat(ada.corrections()).isEmpty();
        });
    }

    @Test
    void aShotThatTheServerRefusesIsUndone() {
        FakeWorld world = FakeWorld.of(GAME);
        listen(world.world());
        world.input(Controls.class).fire = true;
        world.ticks(10);

        world.receive(FakeState.acknowledging(4).with(Gun.class, gun -> gun.ammo = 0));

        assertThat(log).containsExactly("play BANG", "cancel BANG", "refused", "refused", "refused");
    }

    @Test
    void aSystemsOwnStateRollsBack() {
        FakeWorld world =
                FakeWorld.of(NetGame.named("timer").simulate(RoundTimer::new).build());

        world.ticks(10).receive(FakeState.acknowledging(4));

        assertThat(world.world().getSystem(RoundTimer.class).ticks).isEqualTo(10);
    }

    private void listen(World world) {
        PredictedWorld predicted = world.getSystem(PredictedWorld.class);
        predicted.onRefusedSpawn(spawn -> log.add("refused"));
        predicted.onEffect(Sound.class, new EffectListener<>() {
            @Override
            public void play(int entity, Sound sound) {
                log.add("play " + sound);
            }

            @Override
            public void cancel(int entity, Sound sound) {
                log.add("cancel " + sound);
            }
        });
    }
}
