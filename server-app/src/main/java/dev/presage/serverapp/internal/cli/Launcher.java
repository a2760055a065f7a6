package dev.presage.serverapp.internal.cli;

import dev.presage.transport.TransportException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a picocli command. A failure prints its cause and remedy, with a stack trace only under {@code --verbose}. */
public final class Launcher {
    public static final int FAILURE = 1;
    public static final int WRONG_USAGE = 2;

    private Launcher() {}

    /** A whole {@code main}: sets up logging and signals, runs the command, and ends the JVM. */
    public static void launch(String[] decoded, Function<Shutdown, Object> command) {
        LocaleText.printAsUtf8IfAscii();
        String[] args = LocaleText.recover(decoded);
        setUpLogging(List.of(args).contains(CommonOptions.VERBOSE));
        Shutdown shutdown = new Shutdown();
        shutdown.exitAfter(() -> run(command.apply(shutdown), writerOf(System.out), writerOf(System.err), args));
    }

    /** Runs the command and returns its exit code, leaving the JVM alone. */
    public static int run(Object command, PrintWriter out, PrintWriter err, String... args) {
        boolean verbose = List.of(args).contains(CommonOptions.VERBOSE);
        CommandLine line = new CommandLine(command)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> explainUsage(problem, err))
                .setExecutionExceptionHandler((problem, where, parsed) -> explain(problem, err, verbose));
        register(line, Integer::valueOf, "a whole number", Integer.class, int.class);
        register(line, Long::valueOf, "a whole number", Long.class, long.class);
        register(line, Double::valueOf, "a number", Double.class, double.class);
        register(line, Float::valueOf, "a number", Float.class, float.class);
        line.registerConverter(Path.class, Launcher::toPath);
        try {
            for (int i = 0; i < args.length; i++) {
                boolean afterFlag = i > 0 && args[i - 1].startsWith("--") && !args[i].startsWith("--");
                Secrets.refuseIn(afterFlag ? args[i - 1] : "Argument " + (i + 1), args[i]);
            }
            return line.execute(args);
        } catch (UsageException | Error e) {
            return explain(e, err, verbose);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Leaves the encoding to the stream, where {@code new PrintWriter(stream)} would use the JVM's default. */
    private static PrintWriter writerOf(PrintStream stream) {
        Writer chars = new Writer() {
            @Override
            public void write(char[] text, int offset, int length) {
                stream.print(new String(text, offset, length));
            }

            @Override
            public void flush() {
                stream.flush();
            }

            @Override
            public void close() {
                flush();
            }
        };
        return new PrintWriter(new BufferedWriter(chars), true);
    }

    private static Path toPath(String text) {
        try {
            return LocaleText.toPath(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static <T extends Number> void register(
            CommandLine line, Function<String, T> parser, String kind, Class<T> boxed, Class<T> primitive) {
        CommandLine.ITypeConverter<T> converter = text -> {
            try {
                T number = parser.apply(text.strip());
                if (Double.isFinite(number.doubleValue())) {
                    return number;
                }
            } catch (NumberFormatException expected) {
                // Reported below.
            }
            throw new TypeConversionException("'" + text + "' is not " + kind + ", or is too large.");
        };
        line.registerConverter(boxed, converter).registerConverter(primitive, converter);
    }

    private static int explainUsage(ParameterException problem, PrintWriter err) {
        err.println(problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("Run with --help to see the flags.");
        return WRONG_USAGE;
    }

    private static int explain(Throwable problem, PrintWriter err, boolean verbose) {
        boolean selfExplanatory = problem instanceof UsageException
                || problem instanceof TransportException
                || problem instanceof IOException
                || problem instanceof UncheckedIOException;
        err.println(Secrets.hide(
                problem instanceof Error || problem.getMessage() == null ? problem.toString() : problem.getMessage()));
        for (Throwable also : problem.getSuppressed()) {
            err.println(Secrets.hide(String.valueOf(also.getMessage())));
        }
        if (problem instanceof OutOfMemoryError) {
            err.println("Give the JVM more memory with -Xmx, or make the match smaller.");
        }
        if (verbose) {
            StringWriter trace = new StringWriter();
            problem.printStackTrace(new PrintWriter(trace));
            err.print(Secrets.hide(trace.toString()));
        } else if (!selfExplanatory) {
            err.println("Run with --verbose to see the stack trace.");
        }
        return problem instanceof UsageException ? WRONG_USAGE : FAILURE;
    }

    /** A property given on the JVM's command line wins. */
    private static void setUpLogging(boolean verbose) {
        Map.of(
                        "defaultLogLevel",
                        verbose ? "debug" : "info",
                        "showDateTime",
                        "true",
                        "dateTimeFormat",
                        "HH:mm:ss.SSS",
                        "showThreadName",
                        Boolean.toString(verbose),
                        "showLogName",
                        Boolean.toString(verbose))
                .forEach((key, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
    }
}
