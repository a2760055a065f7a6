package dev.presage.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkTest {
    @Test
    void namesAndSettingsDescribeTheSameLinks() {
        assertThat(Link.parse("none")).isEqualTo(Link.NONE);
        assertThat(Link.parse("delay=50ms")).isEqualTo(Link.CLEAN);
        assertThat(Link.parse("delay=50ms, jitter=20ms, loss=5%")).isEqualTo(Link.TYPICAL);
        assertThat(Link.parse("delay=0.1s,jitter=60ms,loss=10%"))
                .isEqualTo(Link.BAD)
                .hasToString("bad");
        assertThat(Link.parse("Typical,loss=30%")).isEqualTo(Link.TYPICAL.withLoss(0.3));
    }

    @Test
    void everyLinkParsesBackFromItsText() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 500; i++) {
            Link link = Link.NONE
                    .withDelay(Duration.ofNanos(random.nextLong(2_000_000_000)))
                    .withJitter(Duration.ofMillis(random.nextInt(3)))
                    .withLoss(random.nextDouble())
                    .withBursts(random.nextInt(2) * 1e-7, Duration.ofMillis(random.nextInt(2)))
                    .withDuplicates(random.nextInt(2))
                    .withReordering(random.nextBoolean())
                    .withDamage(random.nextInt(3) / 7.0);

            assertThat(Link.parse(link.toString())).isEqualTo(link).hasSameHashCodeAs(link);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            awful | Use none, clean, typical or bad
            '' | Use none, clean, typical or bad
            delay=50 | delay=50ms
            delay=-5ms | delay=50ms
            delay=61s | 0 to 60 s
            loss=0.05 | loss=5%
            loss=101% | 0% to 100%
            lag=50ms | Use delay, jitter, loss
            loss=1%,loss=2% | twice
            burst=1% | burst-length=200ms
            reordering=maybe | true or false
            """)
    void aMistakeNamesItsRemedy(String text, String remedy) {
        assertThatThrownBy(() -> Link.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void aShareThatIsNotANumberIsRefused() {
        assertThatThrownBy(() -> Link.NONE.withLoss(Double.NaN)).hasMessageContaining("loss cannot be NaN");
    }
}
