package dev.presage.replication.capture.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.Ticks;
import dev.presage.replication.format.internal.ComponentPlan;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.PoseDeltaCodec;
import dev.presage.replication.format.internal.Role;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Schema;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The server's recent snapshots, captured once for all clients. Snapshots are counted by a <em>serial</em>, which is 1
 * for the first one captured.
 */
public final class Captures implements BlobStore.Holder {
    private final Authority authority;
    private final MatchSettings settings;
    private final Schema schema;
    private final EntityRows rows;
    private final int[] exact = new int[Schema.MAX_ROW_WORDS];

    /** The components with a field that onlookers do not receive. */
    private final long partlyHidden;

    private final ComponentPlan[][] plans;
    private final PoseDeltaCodec poseDelta;
    private final RowTable[][] tables;
    private final RowTable nothing = new RowTable();
    private final long[] serials;
    private long origin;

    /** The newest snapshot's, or 0 before the first. */
    public long serial;

    /** That of the snapshot captured before it, which after a stall is not the one before it. */
    public long formerSerial;

    /** The Artemis ids in the newest snapshot. The arrays after this one are indexed by them. */
    public int[] entities = new int[0];

    public int count;

    /** Of the newest snapshot's rows for onlookers. */
    public int longestRowWords;

    /** How many of those have changed after a rest. */
    public int wakenedCount;

    /** Zero where there is no entity. */
    public int[] networkIds = new int[0];

    public int[] owners = new int[0];
    public boolean[] predictedByAnyone = new boolean[0];

    /** By role: the serial since which the row has been what it is now. */
    public final long[][] unchangedSince = new long[Role.COUNT][0];

    /** By role: the serial since which only the floats of its pose have changed, if it has one. */
    public final long[][] steadySince = new long[Role.COUNT][0];

    private int[] formerNetworkIds = new int[0];
    private long[] bornAt = new long[0];

    public Captures(Authority authority, MatchSettings settings, Duration history) {
        this.authority = authority;
        this.settings = settings;
        rows = authority.engine().rows();
        schema = rows.schema();

        plans = ComponentPlan.forEachRole(schema);
        partlyHidden = IntStream.range(0, schema.componentCount())
                .filter(i -> plans[Role.ONLOOKER][i].hidesAny())
                .mapToLong(i -> 1L << i)
                .sum();
        poseDelta = new PoseDeltaCodec(schema, Role.ONLOOKER);
        int wanted = (int) Math.ceil(Ticks.seconds(history) * settings.snapshotRate()) + 2;
        serials = new long[Math.max(wanted, Limits.baselineWindow(settings))];
        tables = new RowTable[Role.COUNT][serials.length];
        for (RowTable[] ring : tables) {
            Arrays.setAll(ring, i -> new RowTable());
        }
        rows.blobs().addHolder(this);
    }

    public Schema schema() {
        return schema;
    }

    public BlobStore blobs() {
        return rows.blobs();
    }

    @Override
    public void markBlobs(BlobStore store) {
        for (RowTable[] ring : tables) {
            for (RowTable table : ring) {
                for (int offset : table.offsets) {
                    if (offset != RowTable.ABSENT) {
                        store.mark(table.words, offset);
                    }
                }
            }
        }
    }

    /** The number by which clients know the newest snapshot. */
    public long snapshot() {
        return origin + serial;
    }

    public long tickOf(long ofSerial) {
        return Ticks.ofSnapshot(origin + ofSerial, settings);
    }

    /** In the newest snapshot. */
    public boolean hasPose(int entity) {
        return steadySince[Role.ONLOOKER][entity] != Long.MAX_VALUE;
    }

    public RowTable table(int role, long ofSerial) {
        return tables[role][(int) (ofSerial % serials.length)];
    }

    public void capture(long tick) {
        long snapshot = Ticks.snapshotAt(tick, settings);
        if (!Ticks.isSnapshot(tick, settings) || (serial > 0 && snapshot <= snapshot())) {
            throw new IllegalArgumentException(
                    "Tick " + tick + " is not that of a new snapshot. Capture each once, in order.");
        }
        blobs().sweepIfDue();
        origin = serial == 0 ? snapshot - 1 : origin;
        long former = serial;
        formerSerial = former;
        serial = snapshot - origin;
        serials[(int) (serial % serials.length)] = serial;
        for (int role = 0; role < Role.COUNT; role++) {
            table(role, serial).clear();
        }
        int[] recycled = formerNetworkIds;
        formerNetworkIds = networkIds;
        networkIds = recycled;
        Arrays.fill(networkIds, 0);
        NetEntities<ServerEntity> all = authority.entities();
        count = all.size();
        longestRowWords = 0;
        wakenedCount = 0;
        if (entities.length < count) {
            entities = new int[count + count / 2];
        }
        RowTable table = table(Role.ONLOOKER, serial);
        RowTable formerTable = table(Role.ONLOOKER, former);
        // After a stall, the former snapshot's table can be the very one that is being written.
        boolean comparable = formerTable != table;
        for (int i = 0; i < count; i++) {
            ServerEntity known = all.at(i);
            entities[i] = known.entity;
            boolean isOld = register(known) && comparable;
            keepQuantised(known.entity, table, isOld ? formerTable : nothing);
            if (predictedByAnyone[known.entity]) {
                keepExact(known.entity, isOld ? former : 0);
            }
        }
    }

    private void keepQuantised(int entity, RowTable table, RowTable formerTable) {
        int at = table.begin(entity);
        int length = rows.captureQuantised(entity, table.words, at);
        if ((Schema.mask(table.words, at) & partlyHidden) != 0) {
            hide(Role.ONLOOKER, table.words, at);
        }
        table.finish(length);
        longestRowWords = Math.max(longestRowWords, length);
        noteChanges(Role.ONLOOKER, entity, table.words, at, length, formerTable);
    }

    private void noteChanges(int role, int entity, int[] row, int at, int length, RowTable former) {
        int formerAt = former.offsetOf(entity);
        boolean steady =
                formerAt != RowTable.ABSENT && poseDelta.isAllThatDiffers(row, at, length, former.words, formerAt);
        if (!steady) {
            steadySince[role][entity] = PoseDeltaCodec.hasPose(row, at) ? serial : Long.MAX_VALUE;
        }
        if (steady ? !poseDelta.isStill(row, at, former.words, formerAt) : !former.holds(entity, row, at, length)) {
            wakenedCount +=
                    role == Role.ONLOOKER && formerAt != RowTable.ABSENT && unchangedSince[role][entity] < formerSerial
                            ? 1
                            : 0;
            unchangedSince[role][entity] = serial;
        }
    }

    /** Returns whether the entity was in the former snapshot too. */
    private boolean register(ServerEntity known) {
        int entity = known.entity;
        if (entity >= networkIds.length) {
            grow(entity + entity / 2 + 16);
        }
        predictedByAnyone[entity] = authority.isPredicted(known);
        networkIds[entity] = known.networkId;
        owners[entity] = known.ownerId();
        if (formerNetworkIds[entity] == known.networkId) {
            return true;
        }
        bornAt[entity] = serial;
        return false;
    }

    private void keepExact(int entity, long former) {
        int length = rows.capture(entity, exact, 0);
        int lastRole = owners[entity] == 0 ? Role.PREDICTOR : Role.OWNER;
        for (int role = Role.PREDICTOR; role <= lastRole; role++) {
            RowTable table = table(role, serial);
            int at = table.begin(entity);
            System.arraycopy(exact, 0, table.words, at, length);
            hide(role, table.words, at);
            for (long rest = role == Role.OWNER ? 0 : schema.blobsIn(exact, 0); rest != 0; rest &= rest - 1) {
                int place = schema.find(Long.numberOfTrailingZeros(rest), table.words, at);
                blobs().seenBy(Audience.PREDICTORS, blobs().get(table.words, place))
                        .putInto(table.words, place);
            }
            table.finish(length);
            noteChanges(role, entity, table.words, at, length, former == 0 ? nothing : table(role, former));
        }
    }

    /** Zeroes what a role does not receive, so that nothing later in the path can leak it, or when it changes. */
    private void hide(int role, int[] row, int at) {
        int next = at + Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[role][Long.numberOfTrailingZeros(rest)];

            plan.hide(row, next);
            next += plan.words;
        }
    }

    public boolean onlookerRow(ServerEntity known, long tick, int[] raw) {
        long wanted = Ticks.snapshotAt(tick, settings) - origin;
        int entity = known.entity;
        if (entity < 0
                || entity >= networkIds.length
                || networkIds[entity] != known.networkId
                || wanted < bornAt[entity]
                || serials[(int) (wanted % serials.length)] != wanted) {
            return false;
        }
        RowTable table = table(Role.ONLOOKER, wanted);
        int at = table.offsetOf(entity);
        System.arraycopy(table.words, at, raw, 0, schema.rowWords(Schema.mask(table.words, at)));
        ComponentPlan.dequantise(plans[Role.ONLOOKER], raw, 0);
        return true;
    }

    private void grow(int capacity) {
        networkIds = Arrays.copyOf(networkIds, capacity);
        formerNetworkIds = Arrays.copyOf(formerNetworkIds, capacity);
        owners = Arrays.copyOf(owners, capacity);
        predictedByAnyone = Arrays.copyOf(predictedByAnyone, capacity);
        bornAt = Arrays.copyOf(bornAt, capacity);
        for (int role = 0; role < Role.COUNT; role++) {
            steadySince[role] = Arrays.copyOf(steadySince[role], capacity);
            unchangedSince[role] = Arrays.copyOf(unchangedSince[role], capacity);
        }
    }
}
