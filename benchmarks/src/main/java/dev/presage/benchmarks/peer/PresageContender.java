package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Program;
import java.io.IOException;
import java.nio.file.Files;

/** The stock server, with the benchmarks' own jar as its game jar. */
record PresageContender(Jars jars) implements Contender {
    private static final String JVM_FLAGS = "-Xms16m -Xmx96m -XX:+UseSerialGC";
    private static final String GAME_JAR = "game.jar";

    @Override
    public String describe() {
        return "Java " + Runtime.version().feature() + " with " + JVM_FLAGS;
    }

    @Override
    public Program startServer(Launcher launcher, Host host, Layout layout, long lifetimeSeconds) throws IOException {
        Files.copy(Jars.BENCHMARKS, launcher.folder.resolve(GAME_JAR));
        String rooms =
                layout.rooms() == 1 ? "" : " --max-rooms " + layout.rooms() + " --room-size " + layout.roomSize();
        return launcher.jar(
                host,
                JVM_FLAGS,
                jars.server(),
                "--game-jar " + GAME_JAR + " --game " + Coins.GAME.name() + " --bind " + host.address()
                        + " --tick-rate " + TICK_RATE + " --snapshot-rate " + STATE_RATE + " --seconds "
                        + lifetimeSeconds + rooms);
    }

    @Override
    public Program startBots(Launcher launcher, Host host, String address, int count) throws IOException {
        return launcher.main(
                host,
                "-Xmx1g -XX:+UseSerialGC --add-opens java.base/jdk.internal.misc=ALL-UNNAMED",
                CoinBots.class,
                address + " " + count);
    }
}
