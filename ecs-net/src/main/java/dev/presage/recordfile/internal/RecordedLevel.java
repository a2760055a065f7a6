package dev.presage.recordfile.internal;

import dev.presage.game.MatchSettings;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;

/** The level that a recorded state is in. Each keyframe after the first level names it, among its events. */
public record RecordedLevel(int number, MatchSettings settings) {
    void write(ByteSink out) {
        out.unsigned(number);
        Head.writeSettings(settings, out);
    }

    static RecordedLevel read(ByteSource in, Head head) {
        int number = in.count(Integer.MAX_VALUE);
        in.require(number > 1, "a level's number is impossible");
        return new RecordedLevel(number, readSettings(in, head));
    }

    static MatchSettings readSettings(ByteSource in, Head head) {
        MatchSettings settings = Head.readSettings(in);
        in.require(
                settings.tickRate() == head.settings().tickRate()
                        && settings.snapshotRate() == head.settings().snapshotRate(),
                "a level has other rates than its match");
        return settings;
    }
}
