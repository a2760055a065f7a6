package crates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class CratesTest {
    @Test
    void ploughingThroughThePyramidCausesNoCorrection() {
        FakeMatch.of(Crates.GAME).play(match -> {
            FakeClient ada = match.join("ada");
            ada.input(Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(4));

            assertTrue(ada.serverPose().x > 50, "She is past where the pyramid began.");
            assertTrue(ada.serverPose().x < 380, "Crates lie between her and the wall.");
            assertEquals(List.of(), ada.corrections());
        });
    }

    @Test
    void everyReplayGivesTheSameBits() {
        PredictionCheck.of(Crates.GAME)
                .players(1)
                .seeds(1)
                .length(Duration.ofSeconds(3))
                .run();
    }
}
