package dev.presage.cause.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.Protocol;
import dev.presage.prediction.Cause;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayList;
import java.util.List;

/** The server's reply to a {@link Question}. */
record Answer(long baselineTick, List<Cause> causes) {
    static final int MAX_CAUSES = 4;

    private static final int MAX_SOURCE_CHARS = 64;
    private static final int KIND_BITS = 3;
    private static final List<Cause.Kind> KINDS = List.of(Cause.Kind.values());

    void write(BitWriter out) {
        Protocol.start(out, Protocol.BECAUSE).int64(baselineTick);
        out.unsigned(causes.size() - 1, 0);
        for (Cause cause : causes) {
            out.bits(KINDS.indexOf(cause.kind()), KIND_BITS);
            out.text(PlainText.line(cause.source(), MAX_SOURCE_CHARS));
        }
    }

    /** Reads what follows the message's type. */
    static Answer read(BitReader in) {
        long baselineTick = in.int64();
        List<Cause> causes = new ArrayList<>();
        for (int left = in.count(0, MAX_CAUSES - 1); left >= 0; left--) {
            causes.add(new Cause(
                    KINDS.get(in.bits(KIND_BITS)), PlainText.line(in.text(3 * MAX_SOURCE_CHARS), MAX_SOURCE_CHARS)));
        }
        in.expectEnd();
        return new Answer(baselineTick, causes);
    }
}
