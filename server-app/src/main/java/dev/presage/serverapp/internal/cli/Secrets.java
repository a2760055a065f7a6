package dev.presage.serverapp.internal.cli;

import java.util.regex.Pattern;

/** Recognises a key or a token in text where it does not belong. */
public final class Secrets {
    /** The tail is longer than any file's extension. */
    private static final Pattern SECRET = Pattern.compile("(presage-(?:key|token)-\\d+\\.)[\\w-]{16,}");

    private Secrets() {}

    public static boolean areIn(String text) {
        return SECRET.matcher(text).find();
    }

    /** Throws {@link UsageException} if the value holds one, before it can reach a log, a file's name or a player. */
    public static void refuseIn(String origin, String value) {
        if (areIn(value)) {
            throw new UsageException(
                    origin
                            + " holds a key or a token itself, which is not shown here. Keep that in a file, and give the file's name to --key or --token.");
        }
    }

    static String hide(String text) {
        return SECRET.matcher(text).replaceAll("$1(hidden)");
    }
}
