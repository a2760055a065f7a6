package dev.presage.clientapp.internal.scene;

/** The colours that the client's own views share, as {@code 0xRRGGBB}. */
public final class Palette {
    public static final int TEXT = 0xeef2fa;
    public static final int FAINT = 0x9aa7bf;
    public static final int PANEL = 0x0b0e17;
    public static final int NEUTRAL = 0x8593ad;
    public static final int GREEN = 0x6ee7a0;
    public static final int YELLOW = 0xffd166;
    public static final int RED = 0xff6b6b;
    public static final int BLUE = 0x4cc9f0;
    public static final int VIOLET = 0xb794f6;

    private static final int[] PLAYERS = {BLUE, 0xff8a5c, GREEN, 0xf783c8, YELLOW, VIOLET, 0x7c9cff, 0xc5e05a};

    private Palette() {}

    /** The same colour on every client. Player 0 is the server. */
    public static int ofPlayer(int playerId) {
        return playerId == 0 ? NEUTRAL : PLAYERS[Math.floorMod(playerId - 1, PLAYERS.length)];
    }

    public static int mix(int from, int to, float share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixed |= Math.round((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share) << shift;
        }
        return mixed;
    }
}
