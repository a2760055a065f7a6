package dev.presage.aeron.internal;

/**
 * Thins out the frames that a reliable stream repeats while it has nothing to say. Aeron sends 15 a second each way,
 * which is over a quarter of a client's packets. The first repeats all go, since they are how a lost last message is found.
 */
final class HeartbeatThrottle {
    private final int framesPerSecond;
    private long position = -1;
    private long repeats;

    HeartbeatThrottle(int framesPerSecond) {
        this.framesPerSecond = framesPerSecond;
    }

    /** Lets through a second's worth of frames that name one position, and then one a second. */
    boolean allows(long framePosition) {
        repeats = framePosition == position ? repeats + 1 : 0;
        position = framePosition;
        return repeats < framesPerSecond || repeats % framesPerSecond == 0;
    }
}
