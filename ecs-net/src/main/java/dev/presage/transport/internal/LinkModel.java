package dev.presage.transport.internal;

import dev.presage.transport.Link;
import java.util.SplittableRandom;

/** Decides what one direction of a {@link Link} does to each packet. */
public final class LinkModel {
    /** The transit time of a packet that never arrives. */
    public static final long LOST = -1;

    private final SplittableRandom random;
    private final Interval burst = new Interval();
    private final Interval outage = new Interval();
    private Link link = Link.NONE;

    public LinkModel(SplittableRandom random) {
        this.random = random;
    }

    public Link link() {
        return link;
    }

    public void use(Link link) {
        this.link = link;
    }

    void startOutage(long nowNanos, long lengthNanos) {
        outage.cover(nowNanos, lengthNanos);
    }

    /** How long a packet sent at this time takes, or {@link #LOST}. */
    public long transitNanos(long sentNanos) {
        if (outage.contains(sentNanos) || burst.contains(sentNanos)) {
            return LOST;
        }
        if (chance(link.burstChance())) {
            burst.cover(sentNanos, link.burstLength().toNanos());
            return LOST;
        }
        if (chance(link.loss())) {
            return LOST;
        }
        long jitterNanos = link.jitter().toNanos();
        return link.delay().toNanos() + (jitterNanos == 0 ? 0 : random.nextLong(jitterNanos + 1));
    }

    public boolean duplicates() {
        return chance(link.duplicates());
    }

    /** Perhaps damages a packet in place, and returns its length afterwards. */
    public int damage(byte[] packet, int length) {
        if (length == 0 || !chance(link.damage())) {
            return length;
        }
        if (length > 1 && random.nextInt(4) == 0) {
            return random.nextInt(1, length);
        }
        for (int flips = random.nextInt(1, 4); flips > 0; flips--) {
            packet[random.nextInt(length)] ^= (byte) random.nextInt(1, 256);
        }
        return length;
    }

    private boolean chance(double share) {
        return share > 0 && random.nextDouble() < share;
    }

    private static final class Interval {
        private long startNanos;
        private long endNanos;

        void cover(long fromNanos, long lengthNanos) {
            if (contains(fromNanos)) {
                endNanos = Math.max(endNanos, fromNanos + lengthNanos);
            } else {
                startNanos = fromNanos;
                endNanos = fromNanos + lengthNanos;
            }
        }

        boolean contains(long nanos) {
            return nanos >= startNanos && nanos < endNanos;
        }
    }
}
