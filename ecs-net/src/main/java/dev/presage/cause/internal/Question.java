package dev.presage.cause.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntHashSet;

/**
 * A client's account of the ticks between two baselines.
 *
 * @param shared the entities that it simulated in them, but does not own
 * @param entered those of that sort which it has only now begun to predict
 * @param anyLeft whether one of that sort is no longer predicted
 * @param revised whether the replay took in other players' inputs that were not as guessed
 * @param accounts from the first tick on, as many as fit in a message
 */
record Question(
        long baselineTick,
        int ticks,
        IntHashSet shared,
        IntHashSet entered,
        boolean anyLeft,
        boolean revised,
        List<Account> accounts) {
    static final int MAX_SHARED = 128;
    static final int MAX_ENTERED = 32;
    static final int MAX_TICKS = 1024;

    /** One tick as the client last ran it, with hashes as in {@link TickTrace#sum}. */
    record Account(int inputHash, int othersHash, int[] hashes) {}

    long firstTick() {
        return baselineTick - ticks + 1;
    }

    byte[] toMessage() {
        BitWriter out = Protocol.start(new BitWriter(Messages.MAX_PAYLOAD_BYTES), Protocol.WHY);
        out.flag(true);
        out.int64(baselineTick);
        out.unsigned(ticks, 2);
        write(shared, out);
        write(entered, out);
        out.flag(anyLeft);
        out.flag(revised);
        for (Account account : accounts) {
            int before = out.bitCount();
            out.flag(true);
            out.bits(account.inputHash(), Integer.SIZE);
            write(account.othersHash(), out);
            for (int hash : account.hashes()) {
                write(hash, out);
            }
            if (out.byteCount() >= Messages.MAX_PAYLOAD_BYTES) {
                out.truncate(before);
                break;
            }
        }
        out.flag(false);
        return out.toByteArray();
    }

    /** Reads what follows the flag that tells a question from a bare request to keep tracing. */
    static Question read(BitReader in, int systems) {
        long baselineTick = in.int64();
        int ticks = in.count(2, MAX_TICKS);
        IntHashSet shared = readIdentities(in, MAX_SHARED);
        IntHashSet entered = readIdentities(in, MAX_ENTERED);
        boolean anyLeft = in.flag();
        boolean revised = in.flag();
        List<Account> accounts = new ArrayList<>();
        while (in.flag()) {
            Account account = new Account(in.bits(Integer.SIZE), readHash(in), new int[2 * systems]);
            Arrays.setAll(account.hashes(), i -> readHash(in));
            accounts.add(account);
        }
        in.expectEnd();
        if (baselineTick < 0 || accounts.size() > ticks) {
            throw new MalformedException("the question's ticks do not add up");
        }
        return new Question(baselineTick, ticks, shared, entered, anyLeft, revised, accounts);
    }

    private static void write(IntHashSet identities, BitWriter out) {
        out.unsigned(identities.size(), 0);
        identities.forEachInt(identity -> out.bits(identity, Integer.SIZE));
    }

    private static IntHashSet readIdentities(BitReader in, int most) {
        IntHashSet identities = new IntHashSet();
        for (int left = in.count(0, most); left > 0; left--) {
            identities.add(in.bits(Integer.SIZE));
        }
        return identities;
    }

    private static void write(int hash, BitWriter out) {
        out.flag(hash != 0);
        if (hash != 0) {
            out.bits(hash, Integer.SIZE);
        }
    }

    private static int readHash(BitReader in) {
        return in.flag() ? in.bits(Integer.SIZE) : 0;
    }
}
