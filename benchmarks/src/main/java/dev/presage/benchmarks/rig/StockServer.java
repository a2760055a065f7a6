package dev.presage.benchmarks.rig;

import java.io.IOException;

/** The stock server of any version, listening, with its metrics within reach. */
public final class StockServer {
    public static final int TICK_RATE = 60;

    public final Program program;

    /** The flag that brings a stock client to this server. */
    public final String connectFlag;

    private final Program relay;

    public StockServer(Launcher launcher, Host host, Jars jars, String jvmFlags, String flags, Schedule schedule)
            throws IOException, InterruptedException {
        program = launcher.jar(
                host,
                jvmFlags,
                jars.server(),
                flags + " --tick-rate " + TICK_RATE + " --bind " + host.address()
                        + " --port 0 --metrics-port 0 --seconds " + schedule.lifetimeSeconds());
        connectFlag = "--connect " + program.await("listening on (\\S+) ").group(1);
        String page = program.await("(http://\\S+/metrics)").group(1);
        relay = launcher.main(host, "-Xmx32m", MetricsRelay.class, page);
        relay.await("ready");
    }

    /** Waits until the stock client's {@code --bots} have all joined or given up, and returns how many joined. */
    public static int awaitJoins(Program bots) throws IOException, InterruptedException {
        return Integer.parseInt(bots.await("(\\d+) of \\d+ bots joined").group(1));
    }

    public Metrics metrics() throws IOException, InterruptedException {
        return Metrics.parse(relay.ask());
    }
}
