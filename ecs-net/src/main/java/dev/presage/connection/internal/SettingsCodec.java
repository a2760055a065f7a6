package dev.presage.connection.internal;

import dev.presage.game.MatchSettings;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/** {@link MatchSettings} on the wire. */
public final class SettingsCodec {
    private static final int MAX_OPTIONS = 255;

    private SettingsCodec() {}

    public static void write(MatchSettings settings, BitWriter out) {
        out.bits(settings.tickRate(), 8);
        out.bits(settings.snapshotRate(), 8);
        out.int64(settings.seed());
        out.unsigned(settings.options().size(), 0);
        settings.options().forEach((name, value) -> {
            out.text(name);
            out.text(value);
        });
    }

    public static MatchSettings read(BitReader in) {
        try {
            MatchSettings settings = MatchSettings.defaults()
                    .withTickRate(in.bits(8))
                    .withSnapshotRate(in.bits(8))
                    .withSeed(in.int64());
            for (int left = in.count(0, MAX_OPTIONS); left > 0; left--) {
                settings =
                        settings.withOption(in.text(Messages.MAX_PAYLOAD_BYTES), in.text(Messages.MAX_PAYLOAD_BYTES));
            }
            return settings;
        } catch (IllegalArgumentException e) {
            throw new MalformedException("the match's settings are impossible");
        }
    }
}
