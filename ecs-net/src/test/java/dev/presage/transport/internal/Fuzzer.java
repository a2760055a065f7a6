package dev.presage.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs Jazzer on a target: briefly and seeded, or for as long as {@code -Dfuzz.seconds} says. */
public final class Fuzzer {
    private static final int SHORT_RUN_INPUTS = 4_000;
    private static final int TIMEOUT_SECONDS = 300;

    private Fuzzer() {}

    /**
     * Fails with Jazzer's report if the target throws. An input that made it is kept under {@code target/fuzz}.
     *
     * @param target has a method {@code public static void fuzzerTestOneInput(byte[])}
     * @param examples well-formed inputs to start from
     */
    public static void run(Class<?> target, List<byte[]> examples) throws IOException, InterruptedException {
        Path work = Files.createDirectories(Path.of("target", "fuzz", target.getSimpleName()))
                .toAbsolutePath();
        Path corpus = Files.createTempDirectory(work, "corpus");
        for (int i = 0; i < examples.size(); i++) {
            Files.write(corpus.resolve("example-" + i), examples.get(i));
        }
        int seconds = Integer.getInteger("fuzz.seconds", 0);
        Path log = work.resolve("jazzer.log");
        Process jazzer = ChildJvm.with(
                        ChildJvm.AERON_FLAG,
                        "-XX:+EnableDynamicAgentLoading",
                        "-XX:-OmitStackTraceInFastThrow",
                        seconds > 0 ? "-XX:+TieredCompilation" : "-XX:TieredStopAtLevel=1",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + target.getName(),
                        "--instrumentation_includes=dev.presage.**",
                        "--custom_hook_includes=dev.presage.**",
                        seconds > 0 ? "-max_total_time=" + seconds : "-runs=" + SHORT_RUN_INPUTS,
                        seconds > 0 ? "-seed=0" : "-seed=1",
                        "-max_len=4096",
                        "-timeout=60",
                        corpus.toString())
                .directory(work.toFile())
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = jazzer.waitFor(seconds + TIMEOUT_SECONDS, TimeUnit.SECONDS);
            String report = Files.readString(log, StandardCharsets.ISO_8859_1);
            assertThat(ended && jazzer.exitValue() == 0)
                    .withFailMessage("%s", report.substring(Math.max(0, report.indexOf("== Java Exception"))))
                    .isTrue();
            assertThat(report).containsPattern("Done \\d+ runs");
        } finally {
            jazzer.destroyForcibly();
        }
    }
}
