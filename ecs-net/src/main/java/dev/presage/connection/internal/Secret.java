package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.security.SecureRandom;

/** 128 random bits that name a session, or an attempt to start one. */
public record Secret(long high, long low) {
    public static final Secret NONE = new Secret(0, 0);

    private static final SecureRandom RANDOM = new SecureRandom();

    public static Secret generate() {
        return new Secret(RANDOM.nextLong(), RANDOM.nextLong());
    }

    static Secret read(BitReader in) {
        return new Secret(in.int64(), in.int64());
    }

    void write(BitWriter out) {
        out.int64(high);
        out.int64(low);
    }

    @Override
    public String toString() {
        return "Secret[hidden]";
    }
}
