package dev.presage.fakematch;

import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.internal.Rollback;
import dev.presage.server.internal.ServerLoop;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.slf4j.simple.SimpleLogger;

/** Captures what the loops warn of. The build keeps tests quiet, and SimpleLogger has no setter for its level. */
final class Warnings {
    private static final List<String> SOURCES = List.of(
            "dev.presage.client.ClientLoop",
            "dev.presage.prediction.internal.LocalEntityWarning",
            "dev.presage.game.internal.Engine",
            ServerLoop.class.getName(),
            PredictionSystem.class.getName(),
            Rollback.class.getName());

    private Warnings() {}

    static String during(Runnable scenario) {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        int quiet = setLevel(Level.WARN.toInt());
        try {
            scenario.run();
        } finally {
            setLevel(quiet);
            System.setErr(original);
        }
        return log.toString(StandardCharsets.UTF_8);
    }

    /** Returns the level before. */
    private static int setLevel(int level) {
        try {
            Field field = SimpleLogger.class.getDeclaredField("currentLogLevel");
            field.setAccessible(true);
            int before = field.getInt(LoggerFactory.getLogger(SOURCES.get(0)));
            for (String source : SOURCES) {
                field.setInt(LoggerFactory.getLogger(source), level);
            }
            return before;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("SimpleLogger keeps its level elsewhere now.", e);
        }
    }
}
