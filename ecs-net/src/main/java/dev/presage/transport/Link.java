package dev.presage.transport;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of a simulated network link. They describe one direction, and apply to each: a delay of 50 ms makes a
 * round trip of 100 ms. Immutable.
 *
 * <pre>{@code
 * Link wifi = Link.TYPICAL.withBursts(0.001, Duration.ofMillis(200));
 * Link same = Link.parse("typical,burst=0.1%,burst-length=200ms");
 * }</pre>
 */
public final class Link {
    private static final Duration LONGEST = Duration.ofMinutes(1);

    /** Nothing is delayed, lost or changed. */
    public static final Link NONE = new Link(Duration.ZERO, Duration.ZERO, 0, 0, Duration.ZERO, 0, true, 0);

    /** 50 ms. */
    public static final Link CLEAN = NONE.withDelay(Duration.ofMillis(50));

    /** 50 ms plus up to 20 ms, and 5% loss. */
    public static final Link TYPICAL = CLEAN.withJitter(Duration.ofMillis(20)).withLoss(0.05);

    /** 100 ms plus up to 60 ms, and 10% loss. */
    public static final Link BAD = NONE.withDelay(Duration.ofMillis(100))
            .withJitter(Duration.ofMillis(60))
            .withLoss(0.1);

    private final Duration delay;
    private final Duration jitter;
    private final double loss;
    private final double burstChance;
    private final Duration burstLength;
    private final double duplicates;
    private final boolean reordering;
    private final double damage;

    private Link(
            Duration delay,
            Duration jitter,
            double loss,
            double burstChance,
            Duration burstLength,
            double duplicates,
            boolean reordering,
            double damage) {
        this.delay = checked("delay", delay);
        this.jitter = checked("jitter", jitter);
        this.loss = checked("loss", loss);
        this.burstChance = checked("burst", burstChance);
        this.burstLength = checked("burst-length", burstLength);
        this.duplicates = checked("duplicates", duplicates);
        this.reordering = reordering;
        this.damage = checked("damage", damage);
    }

    /**
     * Reads a name ({@code none}, {@code clean}, {@code typical} or {@code bad}), settings such as
     * {@code delay=50ms,jitter=20ms,loss=5%}, or a name followed by settings. The other keys are {@code burst},
     * {@code burst-length}, {@code duplicates}, {@code reordering} and {@code damage}.
     *
     * @throws IllegalArgumentException saying what is wrong and what to write instead
     */
    public static Link parse(String text) {
        return LinkText.parse(text);
    }

    /** Every packet takes at least this long. */
    public Link withDelay(Duration delay) {
        return new Link(delay, jitter, loss, burstChance, burstLength, duplicates, reordering, damage);
    }

    /** Each packet takes longer by a uniform random time from zero to {@code jitter}. */
    public Link withJitter(Duration jitter) {
        return new Link(delay, jitter, loss, burstChance, burstLength, duplicates, reordering, damage);
    }

    /** This share of packets, from 0 to 1, is lost. */
    public Link withLoss(double share) {
        return new Link(delay, jitter, share, burstChance, burstLength, duplicates, reordering, damage);
    }

    /** Each packet may start a burst, which loses it and everything else sent during {@code length}. */
    public Link withBursts(double chancePerPacket, Duration length) {
        return new Link(delay, jitter, loss, chancePerPacket, length, duplicates, reordering, damage);
    }

    /** This share of packets, from 0 to 1, arrives twice. */
    public Link withDuplicates(double share) {
        return new Link(delay, jitter, loss, burstChance, burstLength, share, reordering, damage);
    }

    /**
     * Whether an unreliable packet that jitter has let another overtake is delivered late, as it is by default, or
     * dropped.
     */
    public Link withReordering(boolean reordering) {
        return new Link(delay, jitter, loss, burstChance, burstLength, duplicates, reordering, damage);
    }

    /** This share of packets, from 0 to 1, is cut short or has bits flipped. */
    public Link withDamage(double share) {
        return new Link(delay, jitter, loss, burstChance, burstLength, duplicates, reordering, share);
    }

    public Duration delay() {
        return delay;
    }

    public Duration jitter() {
        return jitter;
    }

    public double loss() {
        return loss;
    }

    public double burstChance() {
        return burstChance;
    }

    public Duration burstLength() {
        return burstLength;
    }

    public double duplicates() {
        return duplicates;
    }

    public boolean reordering() {
        return reordering;
    }

    public double damage() {
        return damage;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link
                && delay.equals(link.delay)
                && jitter.equals(link.jitter)
                && loss == link.loss
                && burstChance == link.burstChance
                && burstLength.equals(link.burstLength)
                && duplicates == link.duplicates
                && reordering == link.reordering
                && damage == link.damage;
    }

    @Override
    public int hashCode() {
        return Objects.hash(delay, jitter, loss, burstChance, burstLength, duplicates, reordering, damage);
    }

    /** The link's name if it has one, or else its settings, in the form that {@link #parse} reads. */
    @Override
    public String toString() {
        return LinkText.format(this);
    }

    private static Duration checked(String setting, Duration time) {
        if (time.isNegative() || time.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("A link's " + setting + " is out of range. Give a time from 0 to 60 s.");
        }
        return time;
    }

    private static double checked(String setting, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException(
                    "A link's " + setting + " cannot be " + share + ". Give a share from 0 to 1, that is 0% to 100%.");
        }
        return Math.abs(share); // Negative zero would hash differently.
    }
}
