package dev.presage.clientapp.internal.graphics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class EventThreadTest {
    @Test
    void framesGoOnWhileAPollIsBlockedAsByADrag() {
        Thread main = Thread.currentThread();
        Semaphore mouseButton = new Semaphore(0);
        AtomicInteger polls = new AtomicInteger();

        EventThread.serve(events -> {
            events.poll(mouseButton::acquireUninterruptibly);
            for (int frame = 0; frame < 1000; frame++) {
                events.poll(polls::incrementAndGet);
            }
            mouseButton.release();
            assertThat(events.call(Thread::currentThread)).isSameAs(main);
            events.poll(polls::incrementAndGet);

            assertThat(events.call(polls::get)).isEqualTo(1);
        });
    }

    @Test
    void aFailureOnEitherThreadReachesTheCaller() {
        WindowException failure = new WindowException("No display.", null);

        assertThatThrownBy(() -> EventThread.serve(events -> events.call(() -> {
                    throw failure;
                })))
                .isSameAs(failure);
    }
}
