package dev.presage.transport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.transport.internal.Fuzzer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Any text is a link that prints back to itself, or is refused with a remedy. */
public class LinkFuzzTest {
    public static void fuzzerTestOneInput(byte[] input) {
        Link link;
        try {
            link = Link.parse(new String(input, StandardCharsets.UTF_8));
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessageEndingWith(".");
            return;
        }
        assertThat(Link.parse(link.toString())).isEqualTo(link);
    }

    @Test
    void noTextBreaksTheParser() throws Exception {
        Fuzzer.run(
                LinkFuzzTest.class,
                Stream.of(
                                "bad,loss=0.5%",
                                "delay=0.05s,jitter=20ms,burst=1%,burst-length=1s",
                                "duplicates=1%,reordering=true,damage=0")
                        .map(text -> text.getBytes(StandardCharsets.UTF_8))
                        .toList());
    }
}
