package dev.presage.recordfile.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Revision;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a recording says before its first tick: how the match was set up, and the game's manifest.
 *
 * @param history how far back lag compensation could look
 * @param startTick the tick before the first
 * @param inputs the manifest's lines for held and pressed fields
 * @param components its lines for components, by their bit in a mask
 * @param events its lines for events, by their number
 * @param revision of the rules that Presage itself followed
 */
public record Head(
        String game,
        String version,
        MatchSettings settings,
        Duration history,
        long startTick,
        List<String> inputs,
        List<String> components,
        List<String> events,
        Revision revision) {
    private static final int MAX_LINES = 255;
    private static final long MAX_HISTORY_NANOS = 30_000_000_000L;
    private static final int MAX_VERSION_CHARS = 200;

    public static Head of(GameDefinition game, MatchSettings settings, Duration history, long startTick) {
        return new Head(
                game.name(),
                PlainText.line(game.version(), MAX_VERSION_CHARS),
                settings,
                history,
                startTick,
                List.of(
                        "input " + game.input().held().describe(),
                        "presses of " + game.input().pressed().describe()),
                IntStream.range(0, game.schema().componentCount())
                        .mapToObj(i -> "component " + game.schema().component(i).describe())
                        .toList(),
                game.events().stream()
                        .map(type -> type.name() + ": " + game.layoutOf(type).describe())
                        .toList(),
                Revision.CURRENT);
    }

    void write(ByteSink out) {
        out.text(game);
        out.text(version);
        writeSettings(settings, out);
        out.unsigned(history.toNanos());
        for (List<String> lines : List.of(inputs, components, events)) {
            out.unsigned(lines.size());
            lines.forEach(out::text);
        }
        out.unsigned(revision.number());
    }

    /** Ignores what follows the fields that it knows, so that later versions may add some. */
    static Head read(ByteSource in, long startTick) {
        in.require(in.remaining() <= Format.MAX_HEAD_BYTES, "its head is too long");
        return new Head(
                PlainText.line(in.text(Format.MAX_TEXT_BYTES), PlainText.MAX_NAME_CHARS * 2),
                PlainText.line(in.text(Format.MAX_TEXT_BYTES), MAX_VERSION_CHARS),
                readSettings(in),
                Duration.ofNanos(in.upTo(MAX_HISTORY_NANOS)),
                startTick,
                readLines(in),
                readLines(in),
                readLines(in),
                in.remaining() == 0 ? Revision.FIRST : new Revision(in.count(Integer.MAX_VALUE)));
    }

    static void writeSettings(MatchSettings settings, ByteSink out) {
        out.unsigned(settings.tickRate());
        out.unsigned(settings.snapshotRate());
        out.int64(settings.seed());
        out.unsigned(settings.options().size());
        settings.options().forEach((name, value) -> {
            out.text(name);
            out.text(value);
        });
    }

    static MatchSettings readSettings(ByteSource in) {
        try {
            MatchSettings settings = MatchSettings.defaults()
                    .withTickRate(in.count(Integer.MAX_VALUE))
                    .withSnapshotRate(in.count(Integer.MAX_VALUE))
                    .withSeed(in.int64());
            for (int left = in.count(MAX_LINES); left > 0; left--) {
                settings = settings.withOption(in.text(Format.MAX_TEXT_BYTES), in.text(Format.MAX_TEXT_BYTES));
            }
            return settings;
        } catch (IllegalArgumentException e) {
            throw in.damaged("the match's settings are impossible");
        }
    }

    private static List<String> readLines(ByteSource in) {
        return IntStream.range(0, in.count(MAX_LINES))
                .mapToObj(i -> in.text(Format.MAX_HEAD_BYTES))
                .toList();
    }
}
