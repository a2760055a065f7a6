package dev.presage.serverapp.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Keeps text whole under the C locale of containers and services, where the JVM takes all outside text for ASCII. */
public final class LocaleText {
    private static final String UNDECODED = "\uFFFD";
    private static final String REMEDY = "Run with a UTF-8 locale, such as LC_ALL=C.UTF-8";

    private LocaleText() {}

    /**
     * A name that ends in a slash stays a folder's, which {@link Path} would forget.
     *
     * @throws IllegalArgumentException naming the cause and the remedy
     */
    public static Path toPath(String text) {
        try {
            return Path.of(text.endsWith("/") ? text + "." : text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' cannot be a path here: " + e.getReason() + ". "
                            + (isAscii() ? REMEDY + ", or choose another." : "Choose another."),
                    e);
        }
    }

    static void printAsUtf8IfAscii() {
        if (isAscii()) {
            System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
            System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        }
    }

    /** The arguments, with those that the JVM could not decode read again as UTF-8. */
    static String[] recover(String[] args) {
        if (Stream.of(args).noneMatch(arg -> arg.contains(UNDECODED))) {
            return args;
        }
        String[] typed = commandLine();
        String[] recovered = args.clone();
        for (int i = 0; i < args.length; i++) {
            int place = typed.length - args.length + i;
            if (args[i].contains(UNDECODED)
                    && place >= 0
                    && asciiOf(typed[place]).equals(asciiOf(args[i]))) {
                recovered[i] = typed[place];
            }
            if (recovered[i].contains(UNDECODED)) {
                System.err.println("Part of the argument '" + Secrets.hide(recovered[i]) + "' could not be decoded. "
                        + REMEDY + ", and type it in UTF-8.");
            }
        }
        return recovered;
    }

    /** Linux keeps the bytes. Elsewhere there is nothing to read. */
    private static String[] commandLine() {
        try {
            String all = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), StandardCharsets.UTF_8);
            return all.replaceFirst("\0\\z", "").split("\0", -1);
        } catch (IOException e) {
            return new String[0];
        }
    }

    private static String asciiOf(String text) {
        return text.replaceAll("\\P{ASCII}", "");
    }

    private static boolean isAscii() {
        String encoding = System.getProperty("native.encoding", "UTF-8");
        return Charset.isSupported(encoding) && Charset.forName(encoding).equals(StandardCharsets.US_ASCII);
    }
}
