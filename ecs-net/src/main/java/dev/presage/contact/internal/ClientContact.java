package dev.presage.contact.internal;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.authority.internal.PlayerView;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.Protocol;
import dev.presage.easing.internal.Easing;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.Side;
import dev.presage.input.internal.InputPacket;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A client's end of contact prediction: it reads other players' inputs, and tells the server what was on screen. */
public final class ClientContact {
    static final int MAX_PRESSES = 2;

    private static final int MAX_TICKS = 256;
    private static final int KEPT_SCREENS = 8;
    private static final double REQUEST_SECONDS = 1;

    private final ClientWorld client;
    private final InputLayout layout;
    private final int stride;
    private final int[] held;
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];
    private final PredictedPose pose = new PredictedPose();
    private final ComponentMapper<VisualPose> visuals;
    private final ComponentMapper<Easing> easings;
    private final PlayerView now = new PlayerView();

    /** The screens at recent presses, which are known by their render ticks. */
    private final PlayerView[] screens = new PlayerView[KEPT_SCREENS];

    private final double[] renderTicks = new double[KEPT_SCREENS];
    private long[] byDistance = new long[0];
    private long latched;
    private double wantedUntilSeconds;

    public ClientContact(ClientWorld client) {
        World world = client.engine().world();
        this.client = client;
        layout = client.engine().game().input();
        stride = PlayerView.strideOf(client.engine().game().schema());
        held = new int[layout.held().words()];
        visuals = world.getMapper(VisualPose.class);
        easings = world.getMapper(Easing.class);
        Arrays.setAll(screens, i -> new PlayerView());
        Arrays.fill(renderTicks, Double.NaN);
        latched = client.input().latchedPresses();
    }

    /** Reads what follows the first byte of {@link Protocol#FORWARDED}, or throws {@link MalformedException}. */
    public void read(BitReader in) {
        long tick = Wrapping.expand(
                in.bits(InputForwarder.TICK_BITS),
                InputForwarder.TICK_BITS,
                client.engine().tick());
        boolean wantsSightings = in.flag();
        if (tick > client.engine().tick() + MAX_TICKS || !client.forwarded().beginMessage(tick)) {
            return;
        }
        wantedUntilSeconds = wantsSightings ? client.clocks().nowSeconds() + REQUEST_SECONDS : 0;
        while (in.flag()) {
            int playerId = in.count(3, Integer.MAX_VALUE);
            long from = tick - Math.max(-MAX_TICKS, Math.min(MAX_TICKS, in.signed(3)));
            long through = from + in.count(3, MAX_TICKS);
            System.arraycopy(layout.neutral(), 0, held, 0, held.length);
            for (long each = from; each <= through; each++) {
                InputPacket.readHeld(in, layout, held, 0, scratch);
                int pressMask = in.flag() ? in.bits(layout.pressed().words()) : 0;
                long press = pressMask == 0 ? Side.NO_PRESS : in.unsigned(InputForwarder.PRESS_NUMBER_ORDER);
                client.forwarded().put(playerId, each, held, pressMask, press);
            }
        }
        in.expectEnd();
    }

    /** Call in every frame before drawing, while the visual poses are those that the player was looking at. */
    public void noteScreen() {
        if (client.input().latchedPresses() != latched) {
            latched = client.input().latchedPresses();
            capture(screens[(int) (latched % KEPT_SCREENS)]);
            renderTicks[(int) (latched % KEPT_SCREENS)] = client.clocks().renderTick();
        }
    }

    /** Writes the part of an input packet that {@link ServerContact#read} reads. */
    public void write(BitWriter out) {
        out.flag(client.forwarded().isWanted());
        boolean wanted = client.clocks().nowSeconds() < wantedUntilSeconds;
        out.flag(wanted);
        if (wanted) {
            capture(now);
            out.bits(client.sampler().ring().newestTick(), ServerContact.KEY_BITS);
            write(now, out);
        }
        PressQueue presses = client.sampler().ring().presses();
        for (long number = Math.max(presses.first(), presses.end() - MAX_PRESSES); number < presses.end(); number++) {
            PlayerView screen = screenAt(presses.viewTick(number));
            if (screen != null && screen.count > 0) {
                out.flag(true);
                out.bits(number, ServerContact.KEY_BITS);
                write(screen, out);
            }
        }
        out.flag(false);
    }

    private @Nullable PlayerView screenAt(double renderTick) {
        for (int age = 0; age < KEPT_SCREENS; age++) {
            int place = Math.floorMod(latched - age, KEPT_SCREENS);
            if (renderTicks[place] == renderTick) {
                return screens[place];
            }
        }
        return null;
    }

    private void write(PlayerView screen, BitWriter out) {
        int start = out.bitCount();
        for (int count = screen.count; ; count = count * 3 / 4) {
            out.unsigned(count, 2);
            for (int i = 0; i < count * stride; i++) {
                out.signed(screen.words[i] - (i < stride ? 0 : screen.words[i - stride]), ServerContact.WORD_ORDER);
            }
            if (out.bitCount() - start <= ServerContact.MAX_SCREEN_BITS) {
                return;
            }
            out.truncate(start);
        }
    }

    /** Of the entities that the server cannot redraw by itself, takes players first and then the nearest. */
    private void capture(PlayerView screen) {
        NetEntities<ClientEntity> entities = client.replica().entities();
        int own = client.replica().localEntity();
        if (byDistance.length < entities.size()) {
            byDistance = new long[2 * entities.size()];
        }
        int count = 0;
        for (int i = 0; own >= 0 && visuals.has(own) && i < entities.size(); i++) {
            ClientEntity each = entities.at(i);
            Ownership ownership = isGuessed(each) ? client.engine().ownershipOf(each.entity) : null;
            if (isGuessed(each)
                    && (ownership == null || ownership.owner != client.replica().playerId())) {
                long rank = Float.floatToIntBits(visuals.get(each.entity).distanceTo(visuals.get(own)));
                byDistance[count++] =
                        (ownership != null && ownership.controlled ? Long.MIN_VALUE : 0) | rank << Integer.SIZE | i;
            }
        }
        Arrays.sort(byDistance, 0, count);
        screen.resize(Math.min(count, PlayerView.MAX_SIGHTINGS), stride);
        ComponentLayout poses = client.engine().game().schema().component(Schema.POSE);
        for (int i = 0; i < screen.count; i++) {
            ClientEntity each = entities.at((int) byDistance[i]);
            screen.words[i * stride] = each.networkId;
            poses.capture(pose.set(visuals.get(each.entity)), screen.words, i * stride + 1, (slot, problem) -> {});
            poses.quantise(screen.words, i * stride + 1, (slot, problem) -> {});
        }
    }

    private boolean isGuessed(ClientEntity each) {
        return each.entity >= 0
                && !each.isProvisional()
                && visuals.has(each.entity)
                && (each.isSimulated()
                        || client.attachments().isDisplaced(each.entity)
                        || (easings.has(each.entity) && easings.get(each.entity).isHandingOver()));
    }
}
