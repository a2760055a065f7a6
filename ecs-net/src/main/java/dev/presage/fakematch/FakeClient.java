package dev.presage.fakematch;

import com.artemis.Component;
import com.artemis.World;
import dev.presage.client.NetClient;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.game.internal.LocalInput;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PredictedWorld;
import dev.presage.transport.Link;
import dev.presage.transport.internal.SimulatedClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One client of a {@link FakeMatch}: its world, its link, and the faults that a test can visit on them. */
public final class FakeClient {
    static final long DEFAULT_FRAME_NANOS = 1_000_000_000L / 60;

    final FrameSchedule frames;
    private final FakeMatch match;
    private final World world;
    private final SimulatedClient link;
    private final List<Correction> corrections = new ArrayList<>();
    private long frameNanos = DEFAULT_FRAME_NANOS;

    FakeClient(FakeMatch match, World world, SimulatedClient link, FrameSchedule frames) {
        this.match = match;
        this.world = world;
        this.link = link;
        this.frames = frames;
        world.getSystem(PredictedWorld.class).onCorrection(corrections::add);
    }

    public World world() {
        return world;
    }

    /** The world that serves this client: its room's, if the match has rooms. */
    public World server() {
        return match.serverOf(this);
    }

    /** The connection's state, statistics and events. */
    public NetClient net() {
        return world.getSystem(NetClient.class);
    }

    /** The live input. Held fields stay as they are set; a pressed field fires once and is cleared. */
    public <I extends Component> I input(Class<I> type) {
        return world.getSystem(LocalInput.class).live(type);
    }

    /** The entity that the player controls, in this client's world, or -1. */
    public int entity() {
        return world.getSystem(Simulation.class).localEntity();
    }

    /** This client's copy of one of the server's entities, or -1. */
    public int copyOf(int serverEntity) {
        return world.getSystem(Simulation.class)
                .entityOf(server().getSystem(Simulation.class).networkId(serverEntity));
    }

    /** This client's player, on the server. */
    public Player player() {
        return server().getSystem(Simulation.class).players().stream()
                .filter(player -> player.id() == net().playerId())
                .findFirst()
                .orElseThrow(() -> new AssertionError("The server has no player for this client. " + net().status()));
    }

    public PredictedPose predicted() {
        return get(entity(), PredictedPose.class);
    }

    public VisualPose visual() {
        return get(entity(), VisualPose.class);
    }

    /** Where the server has the player's entity now. */
    public PredictedPose serverPose() {
        return require(server(), player().entity(), PredictedPose.class);
    }

    public boolean has(int entity, Class<? extends Component> type) {
        return entity >= 0 && world.getMapper(type).has(entity);
    }

    /** A component of an entity in this client's world, which must be there. */
    public <T extends Component> T get(int entity, Class<T> type) {
        return require(world, entity, type);
    }

    /** Every correction since the clock locked. */
    public List<Correction> corrections() {
        return List.copyOf(corrections);
    }

    /** 60 frames a second by default. */
    public FakeClient setFrameRate(double perSecond) {
        if (!(perSecond >= 1 && perSecond <= 10_000)) {
            throw new IllegalArgumentException("The frame rate is " + perSecond + ". Choose one from 1 to 10,000.");
        }
        frameNanos = Math.round(1e9 / perSecond);
        return this;
    }

    /** Makes this machine's clock drift: at 1.001 it gains a millisecond every second. */
    public FakeClient setClockRate(double rate) {
        frames.clockRate = rate;
        return this;
    }

    public FakeClient setLink(Link conditions) {
        return setLink(conditions, conditions);
    }

    public FakeClient setLink(Link toServer, Link toClient) {
        link.degrade(toServer, toClient);
        return this;
    }

    /** Loses every packet, both ways, for a while from now. */
    public FakeClient outage(Duration length) {
        link.outage(length);
        return this;
    }

    /** Runs no frame for a while from now, and then one long one. */
    public FakeClient stall(Duration length) {
        frames.stallUntil(match.nowNanos() + length.toNanos());
        return this;
    }

    /** Makes the connection go deaf, as when a phone changes network. A new one works. */
    public FakeClient changeAddress() {
        link.changeAddress();
        return this;
    }

    /** Says goodbye, and stops running. */
    public void leave() {
        world.dispose();
        match.remove(this);
    }

    /** Stops running without a goodbye. */
    public void crash() {
        link.close();
        leave();
    }

    SimulatedClient link() {
        return link;
    }

    void runFrame() {
        try {
            frames.run(world);
        } finally {
            frames.nextNanos += frameNanos;
        }
    }

    private static <T extends Component> T require(World world, int entity, Class<T> type) {
        if (entity < 0) {
            throw new AssertionError("There is no such entity to have a " + type.getSimpleName()
                    + ". It may not have arrived yet, or be out of view.");
        }
        if (!world.getMapper(type).has(entity)) {
            throw new AssertionError("Entity " + entity + " has no " + type.getSimpleName()
                    + ". If the server's has one, check that the game replicates it.");
        }
        return world.getMapper(type).get(entity);
    }
}
