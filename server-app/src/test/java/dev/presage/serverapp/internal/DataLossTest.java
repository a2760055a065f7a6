package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.recording.Recording;
import dev.presage.security.ServerKey;
import dev.presage.serverapp.internal.hosting.RecordingNames;
import dev.presage.serverapp.internal.output.ReportFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataLossTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--report", "--trace"})
    void anOutputIsNotWrittenOverAnInput(String flag) throws IOException {
        ServerKey key = ServerKey.generate();
        List<Path> inputs = List.of(
                Files.writeString(folder.resolve("key"), key.encode()),
                Files.writeString(folder.resolve("token"), key.issue("ada").encode(), StandardCharsets.UTF_16),
                Files.writeString(folder.resolve("other.toml"), "port = 1"),
                Files.copy(Path.of("src/test/resources/stored/0.1.0/racer.rec"), folder.resolve("recording")));

        for (Path input : inputs) {
            byte[] before = Files.readAllBytes(input);

            ServerRun run = ServerRun.finish("--port", 0, "--seconds", 0.1, flag, input);

            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).contains(input.toString(), "would be lost");
            assertThat(input).hasBinaryContent(before);
        }
    }

    @Test
    void aReportReplacesAReportAndKeepsAnythingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "precious");
        Files.writeString(folder.resolve("notes.old"), "older");

        ReportFile.at(file).write(Map.of("ticks", 1));
        ReportFile.at(file).write(Map.of("ticks", 2));

        assertThat(filesIn(folder)).map(Files::readString).containsExactly("{\"ticks\": 2}\n", "older", "precious");
    }

    @Test
    void aRestartedServerRecordsBesideItsLastRecording() throws IOException {
        for (int start = 0; start < 2; start++) {
            ServerRun run = ServerRun.finish("--port", 0, "--seconds", 0.1, "--record", folder);

            assertThat(run.exitCode()).as(run.err()).isZero();
            assertThat(run.out()).contains("Recording to " + folder.resolve("match-"));
        }

        assertThat(filesIn(folder))
                .hasSize(2)
                .noneMatch(file -> Recording.open(file).isCutOff());
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "Needs a device that is always full")
    void aRecordingThatCouldNotBeWrittenIsAFailureButTheReportIsWritten() {
        Path report = folder.resolve("report.json");

        ServerRun run = ServerRun.finish("--port", 0, "--seconds", 0.1, "--record", "/dev/full", "--report", report);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("/dev/full is incomplete").doesNotContain("\tat ");
        assertThat(report).content().contains("ticks");
    }

    @Test
    void aPatternGivesANewNameEachTime() {
        Path pattern = folder.resolve("eu-{time}.rec");

        assertThat(RecordingNames.next(pattern))
                .hasParentRaw(folder)
                .isNotEqualTo(RecordingNames.next(pattern))
                .asString()
                .containsPattern("eu-\\d{8}-\\d{6}-\\p{XDigit}{8}\\.rec$");
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
