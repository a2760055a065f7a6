package dev.presage.contact.internal;

import dev.presage.authority.internal.PlayerView;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Side;
import dev.presage.input.internal.InputInbox;
import dev.presage.replication.internal.ClientView;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The server's end of contact prediction for one player: what they saw, and whose inputs they are sent. */
public final class ServerContact {
    static final int KEY_BITS = 8;
    static final int WORD_ORDER = 8;

    /** Three screens then leave half of an input packet to the inputs. */
    static final int MAX_SCREEN_BITS = 176 * Byte.SIZE;

    private static final int KEPT = 16;

    /** A held input without a screen of its own takes one up to this old. */
    private static final int STALE_TICKS = 4;

    /** Once the rules have asked about a tick without a press, the client reports every tick for this long. */
    private static final int REQUEST_SECONDS = 10;

    private final InputFeed feed;
    private final InputForwarder forwarder;
    private final Int2ObjectHashMap<InputFeed> feeds;
    private final ClientView.EntityOwner follower = this::follow;
    private long now;

    private final ServerPlayer player;
    private final int stride;
    private final int tickRate;
    private final Screens ofTicks = new Screens();
    private final Screens ofPresses = new Screens();
    private boolean declines;
    private boolean lastHadPress;
    private long wantedUntilTick = Long.MIN_VALUE;

    /** Recent screens, by the low bits of a tick or of a press's number. */
    private static final class Screens {
        final PlayerView[] views = Stream.generate(PlayerView::new).limit(KEPT).toArray(PlayerView[]::new);
        final int[] keys = new int[KEPT];
        final long[] arrivalTicks = new long[KEPT];
    }

    /** @param feeds those of all the players in the match, which this one joins until it is closed */
    public ServerContact(
            ServerPlayer player,
            InputInbox inbox,
            Int2ObjectHashMap<InputFeed> feeds,
            GameDefinition game,
            MatchSettings settings,
            long lastTick) {
        this.player = player;
        stride = PlayerView.strideOf(game.schema());
        tickRate = settings.tickRate();
        feed = new InputFeed(player, inbox, game.input(), settings, lastTick);
        forwarder = new InputForwarder(game.input(), settings);
        this.feeds = feeds;
        feeds.put(player.id(), feed);
    }

    public void close() {
        feeds.remove(player.id());
    }

    /** Reads what {@link ClientContact#write} wrote, or throws {@link MalformedException}. */
    public void read(BitReader in, long serverTick) {
        declines = !in.flag();
        if (in.flag()) {
            read(in, ofTicks, serverTick);
        }
        for (int presses = 0; in.flag(); presses++) {
            if (presses == ClientContact.MAX_PRESSES) {
                throw new MalformedException("a packet has too many screens");
            }
            read(in, ofPresses, serverTick);
        }
    }

    /** Adds to a tick's input what the player saw when they gave it. */
    public void onChosen(long tick, TickInput input) {
        if (player.view().consulted && !lastHadPress) {
            wantedUntilTick = tick + (long) REQUEST_SECONDS * tickRate;
        }
        lastHadPress = input.press != Side.NO_PRESS;
        PlayerView screen = lastHadPress ? find(ofPresses, input.press, tick) : null;
        for (int age = 0; screen == null && age <= STALE_TICKS; age++) {
            screen = find(ofTicks, tick - age, tick);
        }
        input.view.count = 0;
        if (screen != null) {
            input.view.set(screen);
        }
        input.view.declinesContact = declines;
        feed.onChosen(tick, input);
    }

    /** Call before a snapshot is sent. The client is forwarded the inputs of those whom that has it predict. */
    public void onSnapshot(ClientView view, long tick) {
        now = tick;
        view.update();
        forwarder.clear();
        view.forEachPredictedPlayer(follower);
    }

    /** Writes the message that follows a tick, or returns false if none is due. */
    public boolean write(BitWriter out, long tick) {
        return forwarder.write(out, tick, tick < wantedUntilTick);
    }

    private void follow(int entity, int ownerId) {
        InputFeed owners = feeds.get(ownerId);
        if (owners != null && owners.player.entity() == entity) {
            forwarder.add(owners, now);
        }
    }

    private void read(BitReader in, Screens screens, long serverTick) {
        int key = in.bits(KEY_BITS);
        PlayerView view = screens.views[key % KEPT];
        screens.keys[key % KEPT] = -1;
        view.resize(in.count(2, PlayerView.MAX_SIGHTINGS), stride);
        for (int i = 0; i < view.count * stride; i++) {
            view.words[i] = (int) in.signed(WORD_ORDER) + (i < stride ? 0 : view.words[i - stride]);
        }
        screens.keys[key % KEPT] = key;
        screens.arrivalTicks[key % KEPT] = serverTick;
    }

    private @Nullable PlayerView find(Screens screens, long number, long now) {
        int key = (int) number & ((1 << KEY_BITS) - 1);
        boolean fresh = screens.keys[key % KEPT] == key && now - screens.arrivalTicks[key % KEPT] < tickRate / 2;
        return fresh && screens.views[key % KEPT].count > 0 ? screens.views[key % KEPT] : null;
    }
}
