package dev.presage.benchmarks.peer;

import java.util.List;

/**
 * What the bots saw, which shows whether two servers did the same work.
 *
 * @param playing the bots that were connected, saw a full room, received states and saw the others move
 * @param framesPerSecond the mean over all bots
 * @param statesPerSecond the mean over all bots
 * @param othersSpeed the mean speed at which they saw the others move
 */
record Sightings(int playing, double framesPerSecond, double statesPerSecond, double othersSpeed) {
    private record Report(int players, double framesPerSecond, double statesPerSecond, double distancePerSecond) {
        static Report parse(String line) {
            String[] words = line.split(" ", -1);
            return new Report(
                    Integer.parseInt(words[0]),
                    Double.parseDouble(words[1]),
                    Double.parseDouble(words[2]),
                    Double.parseDouble(words[3]));
        }
    }

    /** Reads a line for each bot: the players it sees, and then its frames, states and others' distance a second. */
    static Sightings parse(String lines, int roomSize) {
        // The bots' log shares their output.
        List<Report> bots = lines.lines()
                .filter(line -> line.matches("\\d+( \\d[\\d.eE+-]*){3}"))
                .map(Report::parse)
                .toList();
        long playing = bots.stream()
                .filter(bot -> bot.players == roomSize && bot.statesPerSecond > 0 && bot.distancePerSecond > 0)
                .count();
        return new Sightings(
                (int) playing,
                bots.stream().mapToDouble(Report::framesPerSecond).average().orElse(0),
                bots.stream().mapToDouble(Report::statesPerSecond).average().orElse(0),
                bots.stream().mapToDouble(Report::distancePerSecond).average().orElse(0) / (roomSize - 1));
    }
}
