package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stock server's counters, since its start or over a stretch of time. The bytes are payload. */
public record Metrics(
        double ticks, double lateTicks, double skippedTicks, double bytesSent, double bytesReceived, int clients) {
    static Metrics parse(String text) throws IOException {
        return new Metrics(
                value(text, "ticks_total"),
                value(text, "late_ticks_total"),
                value(text, "skipped_ticks_total"),
                value(text, "sent_bytes_total"),
                value(text, "received_bytes_total"),
                (int) value(text, "clients"));
    }

    public Metrics since(Metrics earlier) {
        return new Metrics(
                ticks - earlier.ticks,
                lateTicks - earlier.lateTicks,
                skippedTicks - earlier.skippedTicks,
                bytesSent - earlier.bytesSent,
                bytesReceived - earlier.bytesReceived,
                clients);
    }

    public double dueTicks() {
        return ticks + skippedTicks;
    }

    /** A tick that never ran counts as late. */
    public double latePercent() {
        return 100 * (lateTicks + skippedTicks) / dueTicks();
    }

    private static double value(String text, String name) throws IOException {
        Matcher sample = Pattern.compile("(?m)^presage_" + name + " (\\S+)$").matcher(text);
        if (!sample.find()) {
            throw new IOException("The server's metrics lack presage_" + name + ". Rebuild its jar.");
        }
        return Double.parseDouble(sample.group(1));
    }
}
