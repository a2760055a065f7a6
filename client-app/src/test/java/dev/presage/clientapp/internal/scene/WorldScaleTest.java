package dev.presage.clientapp.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.pose.Pose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorldScaleTest {
    @ParameterizedTest
    @CsvSource({"300, 16", "200, 16", "8, 0.5"})
    void theScaleChangesOnlyForAGameInOtherUnits(float unitsPerSecond, float radius) {
        WorldScale scale = new WorldScale(16);

        for (int frame = 0; frame < 180; frame++) {
            float teleport = frame > 5 ? 5000 : 0;
            scale.observe(new Pose().set(teleport + frame * unitsPerSecond / 60, 0), 1 / 60f);
        }

        assertThat(scale.radius()).isCloseTo(radius, within(radius / 50));
    }
}
