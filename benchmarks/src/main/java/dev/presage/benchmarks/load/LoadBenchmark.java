package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Loads the stock server with the stock client's bots, over real UDP. */
public enum LoadBenchmark implements Benchmark {
    ONE_MATCH {
        @Override
        Table measure(StockPrograms programs) throws IOException, InterruptedException {
            StockProcess server = programs.server(
                    "1g", SERVER + " --world-size 8192 --view-radius 800 --snapshot-rate 20 --npcs 2000");
            StockProcess bots = programs.client(connectTo(server) + " --bots 256 --seconds 60");
            Table table = newTable("Bots and 2,000 characters over real UDP, in a 1 GiB heap", bots, 256);
            TimeUnit.SECONDS.sleep(8);
            addProcessorShare(table, server);
            bots.awaitExit();
            return addPercent(table, "Late ticks from a cold start", server.stopForLatePercent(), 1, 2);
        }
    },

    ROOMS {
        @Override
        Table measure(StockPrograms programs) throws IOException, InterruptedException {
            StockProcess server = programs.server("96m", SERVER + " --max-rooms 50 --room-size 4");
            StockProcess bots = programs.client(connectTo(server) + " --bots 200 --rooms 50 --seconds 110");
            Table table = newTable("50 rooms of 4 bots over real UDP, in a 96 MiB heap", bots, 200);
            TimeUnit.SECONDS.sleep(60);
            addProcessorShare(table, server);
            double shared = (double) server.sharedBytes() / StockProcess.MB;
            double memory = server.privateBytes() / StockProcess.MB + shared;
            table.row(
                            "Resident memory with all of Aeron's files",
                            Table.number(memory, 0) + " MB",
                            MAX_MB + " MB",
                            Double.isNaN(memory) ? "not measured" : Table.verdict(memory, MAX_MB))
                    .row("Of that, Aeron's files", Table.number(shared, 0) + " MB", "", "");
            bots.awaitExit();
            return table.row(
                    "Late ticks from a cold start", Table.number(server.stopForLatePercent(), 1) + "%", "", "");
        }
    };

    private static final int MEASURED_SECONDS = 45;
    private static final int MAX_MB = 512;

    /** No server outlives these seconds, whatever becomes of the benchmark. */
    private static final String SERVER = "--port 0 --seconds 300";

    abstract Table measure(StockPrograms programs) throws IOException, InterruptedException;

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        if (!StockPrograms.areBuilt()) {
            out.printf("The load benchmark is skipped: %s%n%n", StockPrograms.MISSING);
            return;
        }
        try (StockPrograms programs = new StockPrograms()) {
            measure(programs).print(out);
        }
    }

    private static String connectTo(StockProcess server) throws IOException, InterruptedException {
        return "--connect " + server.await("listening on (\\S+)").group(1);
    }

    private static Table newTable(String title, StockProcess bots, int wanted)
            throws IOException, InterruptedException {
        int joined = Integer.parseInt(bots.await("(\\d+) of \\d+ bots joined").group(1));
        return new Table(title, "Measure", "Figure", "Target", "Result")
                .row(
                        "Bots that joined",
                        Integer.toString(joined),
                        Integer.toString(wanted),
                        Table.verdict(wanted, joined));
    }

    private static void addProcessorShare(Table table, StockProcess server) throws IOException, InterruptedException {
        addPercent(table, "Server's share of a core at full load", server.corePercentOver(MEASURED_SECONDS), 0, 100);
    }

    private static Table addPercent(Table table, String measure, double percent, int decimals, int atMost) {
        return table.row(measure, Table.number(percent, decimals) + "%", atMost + "%", Table.verdict(percent, atMost));
    }
}
