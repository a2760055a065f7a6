package dev.presage.clientapp.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DrawingTest {
    @Test
    void textWrapsBetweenWordsAndWithinOneThatIsTooLong() {
        assertThat(Drawing.wrap("The server is full.", 10, 5, String::length))
                .containsExactly("The server", "is full.");
        assertThat(Drawing.wrap("a🙂🙂🙂 b", 4, 5, String::length)).containsExactly("a🙂", "🙂🙂", "b");
        assertThat(Drawing.wrap("The server is full.", 6, 2, String::length)).containsExactly("The", "serve…");
    }
}
