package dev.presage.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... args) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
    }

    private int codec(String csv) throws IOException {
        return run(
                "codec",
                "--motion",
                Files.writeString(folder.resolve("motion.csv"), csv).toString());
    }

    @Test
    void codecFollowsEntitiesThatComeAndGoAndEndsWithJson() throws IOException {
        StringBuilder csv = new StringBuilder("\uFEFFsnapshot,entity,x,y,angle\r\n");
        for (int snapshot = 0; snapshot <= 40; snapshot++) {
            csv.append(snapshot == 30 ? "" : snapshot + ",7," + snapshot + ",1024,-1.570796\r\n");
            csv.append(snapshot % 4 == 1 ? snapshot + ",900,5,5,0\r\n" : "");
        }

        assertThat(codec(csv.toString())).isZero();

        assertThat(out.toString().strip())
                .matches(
                        "\\{\"bytesPerSnapshot\": [\\d.]+, \"microsPerSnapshot\": [\\d.]+, \"allocatedBytesPerSnapshot\": [\\d.]+, \"checksum\": "
                                + (40 * 64 + 65_535 + 3072) + "}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y | does not start with",
                "snapshot,entity,x,y,angle | spans 0 snapshots",
                "snapshot,entity,x,y,angle;0,1,NaN,0,0 | line 2",
                "snapshot,entity,x,y,angle;0,1,0,0,0;1,1,0,0 | line 3",
                "snapshot,entity,x,y,angle;0,1,0,0,0;2000000000,1,0,0,0 | at most",
                "snapshot,entity,x,y,angle;0,1,0,0,0;30,1,0,0,0;30,1,0,0,0 | twice in snapshot 30"
            })
    void aBadMotionIsAWrongArgument(String lines, String complaint) throws IOException {
        assertThat(codec(lines.replace(';', '\n'))).isEqualTo(2);
        assertThat(err.toString()).contains("motion.csv", complaint).doesNotContain("\tat ");
    }

    @Test
    void aMissingFileAndAnUnknownNameAreWrongArguments() {
        assertThat(run("--motion", folder.resolve("none.csv").toString())).isEqualTo(2);
        assertThat(run("bandwith")).isEqualTo(2);
        assertThat(err.toString()).contains("none.csv cannot be read", "Choose from [bandwidth");
    }

    @ParameterizedTest
    @CsvSource({"--bots, '256,0'", "--bots, 5000", "--warm-up, -1", "--measure, 0"})
    void aLoadOutOfRangeIsAWrongArgument(String flag, String value) {
        assertThat(run("load", flag, value)).isEqualTo(2);
        assertThat(err.toString()).contains(flag + " is ", "Give a number from 1 to");
    }
}
