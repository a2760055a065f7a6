package dev.presage.serverapp.internal;

import dev.presage.demo.arena.Arena;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.FakeMatchBuilder;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/**
 * Plays a moment of a match on the virtual clock, so that the first real join does not hold up ticks while classes and
 * ciphers load. It is always the arena, since a user's rules may have effects outside their world.
 */
final class WarmUp {
    private static final int BOTS = 2;
    private static final Duration LENGTH = Duration.ofSeconds(1);

    private WarmUp() {}

    static void run(boolean encrypted) {
        FakeMatchBuilder setup = FakeMatch.of(Arena.GAME);
        PrintStream log = System.err;
        // The simple logger cannot be turned down once it runs, and these joins are not real ones.
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        try (FakeMatch match = (encrypted ? setup.encrypted() : setup).start()) {
            for (int seed = 0; seed < BOTS; seed++) {
                match.join("bot", Arena.GAME.newBot(seed).orElseThrow());
            }
            match.run(LENGTH);
        } finally {
            System.setErr(log);
        }
    }
}
