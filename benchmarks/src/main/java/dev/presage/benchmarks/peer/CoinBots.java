package dev.presage.benchmarks.peer;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Presage's bots, on one thread. It reports whenever it reads a line, and ends with its input. */
public final class CoinBots {
    private static final long FRAME_NANOS = 1_000_000_000 / 60;
    private static final int FRAMES_PER_JOIN = 2;
    private static final int FRAMES_PER_LOOK = 6;

    private final String address;
    private final int count;
    private final List<CoinBot> bots = new ArrayList<>();
    private long frames;
    private long frameNanos = System.nanoTime();
    private long askedNanos = frameNanos;

    private CoinBots(String address, int count) {
        this.address = address;
        this.count = count;
    }

    /** Takes the server's address and port, and the number of bots. */
    public static void main(String[] args) throws InterruptedException {
        CoinBots bots = new CoinBots(args[0], Integer.parseInt(args[1]));
        BlockingQueue<String> questions = new LinkedBlockingQueue<>();
        Thread reader = new Thread(
                () -> new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))
                        .lines()
                        .forEach(questions::add),
                "questions");
        reader.setDaemon(true);
        reader.start();
        long dueNanos = System.nanoTime();
        try {
            while (reader.isAlive()) {
                dueNanos = Math.max(dueNanos + FRAME_NANOS, System.nanoTime());
                TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
                bots.frame();
                String question = questions.poll();
                if (question != null) {
                    System.out.printf("%s%n%s%nend%n", question, bots.takeReport());
                }
            }
        } finally {
            bots.bots.forEach(CoinBot::leave);
        }
    }

    private void frame() {
        if (bots.size() < count && frames % FRAMES_PER_JOIN == 0) {
            bots.add(new CoinBot(address, bots.size()));
            if (bots.size() == count) {
                System.out.println("Every bot has started.");
            }
        }
        long nowNanos = System.nanoTime();
        float seconds = (float) ((double) (nowNanos - frameNanos) / 1e9);
        frameNanos = nowNanos;
        for (int i = 0; i < bots.size(); i++) {
            bots.get(i).frame(seconds);
            if ((frames + i) % FRAMES_PER_LOOK == 0) {
                bots.get(i).lookAtOthers();
            }
        }
        frames++;
    }

    private String takeReport() {
        double seconds = (double) (frameNanos - askedNanos) / 1e9;
        askedNanos = frameNanos;
        return bots.stream().map(bot -> bot.takeReport(seconds)).collect(Collectors.joining("\n"));
    }
}
