package dev.presage.benchmarks.contact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.pose.Pose;
import dev.presage.transport.Link;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ContactMeasuresTest {
    @Test
    void anOverlapIsDeeperThanAQuarterOfTheOthersRadius() {
        assertThat(Chase.overlaps(new Pose(), new Pose().set(36.1f, 0), 16)).isFalse();
        assertThat(Chase.overlaps(new Pose(), new Pose().set(35.9f, 0), 16)).isTrue();
    }

    @Test
    void predictingOthersKeepsThePlayerOutOfTheBallAndInterpolatingDoesNot() {
        Chase predicted = new Chase(Link.TYPICAL, true, false).play(99, Duration.ofSeconds(5));
        Chase interpolated = new Chase(Link.TYPICAL, false, false).play(99, Duration.ofSeconds(5));

        assertThat(predicted.overlappingPercent()).isLessThan(1);
        assertThat(predicted.ballError(50)).isLessThan(3);
        assertThat(interpolated.overlappingPercent()).isGreaterThan(5);
        assertThat(interpolated.ballError(50)).isGreaterThan(10);
    }

    @Test
    void aPredictedBallMovesWithinATickAndAFrameOfTheTouch() {
        assertThat(FirstTouch.millisToBallMoving(Link.CLEAN, true, 99)).isLessThan(1000.0 / 60 + 1000.0 / 144);
        assertThat(FirstTouch.millisToBallMoving(Link.CLEAN, false, 99)).isGreaterThan(100);
    }
}
