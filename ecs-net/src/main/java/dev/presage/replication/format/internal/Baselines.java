package dev.presage.replication.format.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.wire.internal.BitReader;

/** The three acknowledged states that a row is predicted from. */
public final class Baselines {
    public static final int COUNT = 3;

    /** In snapshots, newest first. Where there are fewer baselines, the oldest stands in for those that are missing. */
    public final int[] ages = new int[COUNT];

    public final Extrapolation predictor = new Extrapolation();
    public int[] newest = {};
    public int[] middle = {};
    public int[] oldest = {};
    public int newestAt;
    public int middleAt;
    public int oldestAt;

    private final MatchSettings settings;

    public Baselines(MatchSettings settings) {
        this.settings = settings;
    }

    /** Prepares to predict a snapshot. The caller then points the fields above at each entity's rows. */
    public void select(long key, long snapshot) {
        AckHistory.unpack(key, ages);
        long newestTick = Ticks.ofSnapshot(snapshot - ages[0], settings);
        long middleTick = Ticks.ofSnapshot(snapshot - ages[1], settings);
        long oldestTick = Ticks.ofSnapshot(snapshot - ages[2], settings);
        predictor.select(
                Ticks.ofSnapshot(snapshot, settings) - newestTick, newestTick - middleTick, middleTick - oldestTick);
    }

    int newest(int word) {
        return newest[newestAt + word];
    }

    /** The word's last step. */
    int step(int word, int spareBits) {
        return GroupCodec.wrap(newest(word) - middle[middleAt + word], spareBits);
    }

    int bend(int word, int spareBits) {
        return predictor.bend(
                step(word, spareBits), GroupCodec.wrap(middle[middleAt + word] - oldest[oldestAt + word], spareBits));
    }

    /** Reads a word that was coded against its implied predictor. */
    int readImplied(BitReader in, int word, int spareBits) {
        int step = step(word, spareBits);
        int bend = bend(word, spareBits);
        int moved = predictor.movement(step, bend & Extrapolation.curves(step, bend))
                + (int) in.signed(predictor.order(step, bend));
        return GroupCodec.wrap(newest(word) + moved, spareBits);
    }

    /** Whether a stretch of a row is as in the newest baseline. */
    boolean isUnchanged(int[] row, int at, int fromWord, int toWord) {
        for (int word = fromWord; word != toWord; word++) {
            if (row[at + word] != newest(word)) {
                return false;
            }
        }
        return true;
    }
}
