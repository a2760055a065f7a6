package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseEntitySystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.PooledComponent;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.annotations.DelayedComponentRemoval;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.Replicated;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Rules that keep spawning, deleting, hiding and handing over entities that refer to each other, and a system that
 * checks, in every frame of a client, what ordinary Artemis code would see of that.
 */
final class Critters {
    /** Lives until its fuse ends, which the server may put off at the last moment. */
    public static final class Critter extends Component {
        @Replicated
        public int fuseTicks;

        @Replicated
        @EntityId
        public int friend = -1;

        /** The network id that {@link #friend} stands for. */
        @Replicated
        public int friendId;
    }

    /** Comes and goes with the fuse. */
    @DelayedComponentRemoval
    public static final class Glow extends Component {
        int lamp;
    }

    /** Only a client adds this. */
    public static final class Sprite extends PooledComponent {
        int owner;

        @Override
        protected void reset() {
            owner = 0;
        }
    }

    @All(Critter.class)
    static final class FuseSystem extends IteratingSystem {
        private ComponentMapper<Critter> critters;
        private ComponentMapper<Glow> glows;

        @Override
        protected void process(int entity) {
            int left = --critters.get(entity).fuseTicks;
            glows.set(entity, left % 16 < 8);
            if (left <= 0) {
                world.delete(entity);
            }
        }
    }

    @All(Critter.class)
    final class KeeperSystem extends BaseEntitySystem {
        private ComponentMapper<Critter> critters;
        private ComponentMapper<AlwaysPredicted> predicted;
        private Simulation simulation;

        @Override
        protected void processSystem() {
            IntBag all = getEntityIds();
            for (int i = 0; i < all.size(); i++) {
                assertIsFriend(world, simulation, critters.get(all.get(i)));
            }
            if (breeding && all.size() < 8 && random.nextInt(6) == 0) {
                world.edit(world.create()).add(new PredictedPose()).create(Critter.class).fuseTicks =
                        random.nextInt(5, 200);
            }
            if (all.isEmpty()) {
                return;
            }
            int one = all.get(random.nextInt(all.size()));
            int other = all.get(random.nextInt(all.size()));
            switch (random.nextInt(breeding ? 24 : 1)) {
                case 0 -> world.delete(one);
                case 1, 2, 3 -> predicted.set(one, random.nextInt(4) > 0);
                case 4, 5, 6 -> critters.get(one).fuseTicks += critters.get(one).fuseTicks < 20 ? 30 : 3;
                case 7, 8, 9, 10, 11 -> {
                    critters.get(one).friend = other;
                    critters.get(one).friendId = simulation.networkId(other);
                }
                default -> {}
            }
        }
    }

    /** A frame system, as a renderer is. */
    @All(Critter.class)
    static final class Witness extends BaseEntitySystem implements RollbackObserver {
        int friendsSeen;
        int comebacks;

        private final Set<Integer> critterIds = new HashSet<>();
        private final Set<Integer> glowingIds = new HashSet<>();
        private final Set<String> toldInRollback = new HashSet<>();
        private final Set<Integer> deletedAhead = new HashSet<>();
        private boolean rollingBack;
        private ComponentMapper<Critter> critters;
        private ComponentMapper<Glow> glows;
        private ComponentMapper<Sprite> sprites;
        private ComponentMapper<Predicted> markers;
        private Simulation simulation;
        private Rollback rollback;

        @All(Glow.class)
        private EntitySubscription glowing;

        @Override
        protected void initialize() {
            rollback.observers.add(this);
            glowing.addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                @Override
                public void inserted(IntBag entities) {
                    for (int entity : Arrays.copyOf(entities.getData(), entities.size())) {
                        assertThat(glowingIds.add(entity)).as("a glow is new").isTrue();
                        glows.get(entity).lamp = 1;
                        assertFirstInRollback("glow of " + sprites.get(entity).owner);
                    }
                }

                @Override
                public void removed(IntBag entities) {
                    for (int entity : Arrays.copyOf(entities.getData(), entities.size())) {
                        assertThat(glowingIds.remove(entity))
                                .as("a glow was known")
                                .isTrue();
                        assertThat(glows.get(entity))
                                .as("a glow whose removal is delayed")
                                .isNotNull();
                        assertFirstInRollback("glow of " + sprites.get(entity).owner);
                    }
                }
            });
        }

        @Override
        public void beforeReset() {
            rollingBack = true;
            toldInRollback.clear();
        }

        @Override
        public void afterReplay() {
            rollingBack = false;
        }

        @Override
        protected void inserted(int entity) {
            assertThat(critterIds.add(entity)).as("a critter is new").isTrue();
            int id = simulation.networkId(entity);
            if (deletedAhead.remove(id) && rollingBack && markers.has(entity)) {
                assertThat(sprites.get(entity).owner)
                        .as("the sprite of one wrongly deleted")
                        .isEqualTo(id);
                comebacks++;
            }
            sprites.create(entity).owner = id;
            assertFirstInRollback("critter " + id);
        }

        @Override
        protected void removed(int entity) {
            assertThat(critterIds.remove(entity)).as("a critter was known").isTrue();
            int id = sprites.get(entity).owner;
            if (markers.has(entity) && critters.get(entity).fuseTicks <= 0) {
                deletedAhead.add(id);
            }
            assertFirstInRollback("critter " + id);
        }

        @Override
        protected void processSystem() {
            assertThat(critterIds).hasSize(getEntityIds().size());
            assertThat(glowingIds).hasSize(glowing.getEntities().size());
            for (int entity : critterIds) {
                assertThat(sprites.get(entity).owner).isEqualTo(simulation.networkId(entity));
                assertThat(!glows.has(entity) || glows.get(entity).lamp == 1)
                        .as("a glow keeps its lamp")
                        .isTrue();
                friendsSeen += assertIsFriend(world, simulation, critters.get(entity)) ? 1 : 0;
            }
            deletedAhead.removeIf(
                    id -> world.getSystem(Replica.class).entities().ofNetworkId(id) == null);
        }

        private void assertFirstInRollback(String change) {
            assertThat(!rollingBack || toldInRollback.add(change))
                    .as("one rollback tells once of " + change)
                    .isTrue();
        }
    }

    /** Switched off, the critters die out. */
    boolean breeding = true;

    private final SplittableRandom random;

    Critters(long seed) {
        random = new SplittableRandom(seed);
    }

    NetGameBuilder addTo(NetGameBuilder rules) {
        return rules.replicate(Critter.class)
                .replicate(Glow.class)
                .simulate(FuseSystem::new)
                .serverOnly(KeeperSystem::new);
    }

    /** Hides each critter from each player now and then. */
    static boolean isVisible(World world, Player player, int entity) {
        Simulation simulation = world.getSystem(Simulation.class);
        return !world.getMapper(Critter.class).has(entity)
                || (simulation.tick() / 25 + player.id() + simulation.networkId(entity)) % 5 > 0;
    }

    /** Returns whether there is a friend. */
    private static boolean assertIsFriend(World world, Simulation simulation, Critter critter) {
        if (critter.friend != -1) {
            // On the server, one deleted in this very tick has lost its number but not yet its id.
            int id = simulation.networkId(critter.friend);
            assertThat(id == 0 && simulation.isServer() ? critter.friendId : id)
                    .as("the friend")
                    .isEqualTo(critter.friendId);
            assertThat(world.getMapper(Critter.class).has(critter.friend))
                    .as("the friend has its components")
                    .isTrue();
        }
        return critter.friend != -1;
    }
}
