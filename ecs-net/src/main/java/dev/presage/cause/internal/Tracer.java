package dev.presage.cause.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link TickTrace} of the latest run of each recent tick, for one player, on either side. */
final class Tracer {
    static final int MAX_ENTITIES = 256;

    private final Engine engine;
    private final ComponentMapper<?> inputs;
    private final int playerId;
    private final TickTrace[] ring;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private final boolean[] matched = new boolean[MAX_ENTITIES];
    private Digest[] known = new Digest[MAX_ENTITIES];
    private Digest[] fresh = new Digest[MAX_ENTITIES];
    private int knownCount;
    private int freshCount;
    private TickTrace open = new TickTrace();

    Tracer(Engine engine, int playerId, int ticks) {
        this.engine = engine;
        this.playerId = playerId;
        inputs = engine.world().getMapper(engine.game().inputType());
        ring = new TickTrace[ticks];
        Arrays.setAll(ring, i -> new TickTrace());
        Arrays.setAll(known, i -> new Digest());
        Arrays.setAll(fresh, i -> new Digest());
    }

    int capacityTicks() {
        return ring.length;
    }

    @Nullable
    TickTrace at(long tick) {
        TickTrace trace = ring[Math.floorMod(tick, ring.length)];
        return trace.tick == tick ? trace : null;
    }

    /** Call for each predicted entity, and then {@link #record} or {@link #accept}. */
    void see(NetEntity entity) {
        if (freshCount == MAX_ENTITIES) {
            open.incomplete = true;
        } else {
            fresh[freshCount++].read(engine, entity, playerId, row);
        }
    }

    /** Notes how the entities just seen differ from those seen before. */
    void record(int stage, String source) {
        Arrays.fill(matched, 0, knownCount, false);
        for (int i = 0; i < freshCount; i++) {
            Digest now = fresh[i];
            int index = indexOf(now.identity, i);
            int flags = now.owned ? TickTrace.OWNED : 0;
            if (index < 0) {
                open.add(stage, source, now.identity, now.values, flags);
                continue;
            }
            matched[index] = true;
            Digest was = known[index];
            flags |= was.owned ? TickTrace.OWNED : 0;
            flags |= was.teleports != now.teleports ? TickTrace.TELEPORTED : 0;
            if (was.values != now.values || (stage < 0 && was.references != now.references)) {
                open.add(stage, source, now.identity, now.values, flags);
            } else if (now.referenceCount < was.referenceCount) {
                open.add(stage, source, now.identity, now.values, flags | TickTrace.ORPHANED);
            }
        }
        for (int i = 0; i < knownCount; i++) {
            if (!matched[i]) {
                open.add(stage, source, known[i].identity, 0, known[i].owned ? TickTrace.OWNED : 0);
            }
        }
        accept();
    }

    /** Takes the entities just seen as they are. */
    void accept() {
        Digest[] spare = known;
        known = fresh;
        fresh = spare;
        knownCount = freshCount;
        freshCount = 0;
    }

    /** @param own the entity that the player controls, or -1 */
    void recordInputs(int own) {
        open.inputHash = hashInput(own);
        for (int i = 0; i < knownCount; i++) {
            if (!known[i].owned && inputs.has(known[i].entity)) {
                open.add(TickTrace.INPUT, "", known[i].identity, hashInput(known[i].entity), 0);
            }
        }
    }

    void expose(Exposure.Kind kind) {
        open.exposure = kind.compareTo(open.exposure) > 0 ? kind : open.exposure;
    }

    void finish(long tick, boolean late) {
        open.late = late;
        int place = Math.floorMod(tick, ring.length);
        TickTrace spare = ring[place];
        open.tick = tick;
        ring[place] = open;
        open = spare;
        open.clear();
    }

    private int hashInput(int entity) {
        InputLayout layout = engine.game().input();
        return entity < 0 || !inputs.has(entity)
                ? 0
                : hash(hash(0, layout.held(), inputs.get(entity)), layout.pressed(), inputs.get(entity));
    }

    private int hash(int start, ComponentLayout layout, Component input) {
        layout.capture(input, row, 0, engine.problems());
        int hash = start;
        for (int i = 0; i < layout.words(); i++) {
            hash = Digest.mix(hash, row[i]);
        }
        return hash;
    }

    private int indexOf(int identity, int likelyIndex) {
        for (int i = 0; i < knownCount; i++) {
            int index = (likelyIndex + i) % knownCount;
            if (known[index].identity == identity) {
                return index;
            }
        }
        return -1;
    }
}
