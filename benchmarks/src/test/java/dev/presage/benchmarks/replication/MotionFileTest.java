package dev.presage.benchmarks.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UTF-8        | snapshot,entity,x,y,angle                     | %d,7,1.5,2.125,0
            UTF-8        | sep=;/Snapshot;Entity;X;Y;Angle;              | %d;7;1,5;2,125;0;/;;;;;
            UTF-8        | snapshot,entity,x,y,angle                     | %d,"7","1,5","2,125",0
            UTF-8        | snapshot,entity,x,y,angle                     | %d.0, 7.0, 1.5, 2.125, 0
            UTF-16       | snapshot\tentity\tx\ty\tangle                 | %d\t7\t1.5\t2125E-3\t0
            windows-1252 | Läufe//note,angle,y,x,entity,snapshot         | "a, ü",0,2.125,1.5,7,%d
            """)
    void readsWhatSpreadsheetsSave(String encoding, String head, String row) throws IOException {
        Motion motion = MotionFile.read(write(encoding, head, row));

        assertThat(motion.snapshots)
                .hasSize(30)
                .allSatisfy(rows -> assertThat(rows).containsExactly(0, 96, 136, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            snapshot;entity;x;y;angle   | %d;7;1,024;2;0     | 1,024 on line 2, whose comma
            snapshot;entity;x;y;angle   | %d;7;1.024;2,5;0   | may group thousands
            snapshot,entity,x,y,angle   | %d,7,1,5,2,0       | more cells than the header
            snapshot,entity,x,y,angle   | %d,7,#VALUE!,2,0   | line 2. Its x is '#VALUE!'
            snapshot,entity,x,y,angle   | %d,7.5,1,2,0       | whole numbers
            snapshot,entity,x,y,angle,x | %d,7,1,2,0,3       | two columns named x
            """)
    void doesNotGuess(String head, String row, String complaint) throws IOException {
        Path file = write("UTF-8", head, row);

        assertThatThrownBy(() -> MotionFile.read(file)).hasMessageContaining(complaint);
    }

    /** A slash ends a line. */
    private Path write(String encoding, String head, String row) throws IOException {
        StringBuilder text = new StringBuilder(head);
        for (int snapshot = 0; snapshot < 30; snapshot++) {
            text.append('/').append(row.formatted(snapshot));
        }
        return Files.writeString(
                folder.resolve("motion.csv"), text.toString().replace("/", "\r\n"), Charset.forName(encoding));
    }
}
