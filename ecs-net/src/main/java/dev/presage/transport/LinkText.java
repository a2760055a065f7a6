package dev.presage.transport;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the text form of a {@link Link}. */
final class LinkText {
    private static final Map<String, Link> NAMED =
            Map.of("none", Link.NONE, "clean", Link.CLEAN, "typical", Link.TYPICAL, "bad", Link.BAD);
    private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) *(ms|s)");
    private static final Pattern PERCENTAGE = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,400})?) *%");
    private static final String REMEDY =
            "Use none, clean, typical or bad, or settings such as delay=50ms,jitter=20ms,loss=5%.";

    private LinkText() {}

    static Link parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split(",", -1);
        Link named = NAMED.get(parts[0].strip());
        Link link = named == null ? Link.NONE : named;
        Set<String> seen = new HashSet<>();
        for (int i = named == null ? 0 : 1; i < parts.length; i++) {
            String[] setting = parts[i].split("=", 2);
            String key = setting[0].strip();
            if (setting.length < 2) {
                throw new IllegalArgumentException("'" + key + "' is not a link or a link setting. " + REMEDY);
            }
            link = with(link, key, setting[1].strip());
            if (!seen.add(key)) {
                throw new IllegalArgumentException("The link sets " + key + " twice. Keep one of them.");
            }
        }
        if (seen.contains("burst") != seen.contains("burst-length")) {
            throw new IllegalArgumentException(
                    "A link's bursts need a chance and a length. Give both, as in burst=0.1%,burst-length=200ms.");
        }
        return link;
    }

    static String format(Link link) {
        for (Map.Entry<String, Link> named : NAMED.entrySet()) {
            if (named.getValue().equals(link)) {
                return named.getKey();
            }
        }
        StringJoiner text = new StringJoiner(",");
        if (!link.delay().isZero()) {
            text.add("delay=" + format(link.delay()));
        }
        if (!link.jitter().isZero()) {
            text.add("jitter=" + format(link.jitter()));
        }
        if (link.loss() > 0) {
            text.add("loss=" + format(link.loss()));
        }
        if (link.burstChance() > 0 || !link.burstLength().isZero()) {
            text.add("burst=" + format(link.burstChance())).add("burst-length=" + format(link.burstLength()));
        }
        if (link.duplicates() > 0) {
            text.add("duplicates=" + format(link.duplicates()));
        }
        if (!link.reordering()) {
            text.add("reordering=false");
        }
        if (link.damage() > 0) {
            text.add("damage=" + format(link.damage()));
        }
        return text.toString();
    }

    private static Link with(Link link, String key, String value) {
        return switch (key) {
            case "delay" -> link.withDelay(time(key, value));
            case "jitter" -> link.withJitter(time(key, value));
            case "loss" -> link.withLoss(share(key, value));
            case "burst" -> link.withBursts(share(key, value), link.burstLength());
            case "burst-length" -> link.withBursts(link.burstChance(), time(key, value));
            case "duplicates" -> link.withDuplicates(share(key, value));
            case "reordering" -> link.withReordering(flag(key, value));
            case "damage" -> link.withDamage(share(key, value));
            default ->
                throw new IllegalArgumentException("A link has no setting '" + key
                        + "'. Use delay, jitter, loss, burst, burst-length, duplicates, reordering or damage.");
        };
    }

    private static Duration time(String key, String value) {
        if (value.equals("0")) {
            return Duration.ZERO;
        }
        Matcher time = TIME.matcher(value);
        if (!time.matches()) {
            throw wrongValue(key, value, "a time with its unit", "50ms");
        }
        int digits = time.group(2).equals("ms") ? 6 : 9;
        return Duration.ofNanos(
                new BigDecimal(time.group(1)).movePointRight(digits).longValue());
    }

    private static double share(String key, String value) {
        if (value.equals("0")) {
            return 0;
        }
        Matcher percentage = PERCENTAGE.matcher(value);
        double share = percentage.matches()
                ? new BigDecimal(percentage.group(1)).movePointLeft(2).doubleValue()
                : -1;
        if (share < 0 || share > 1) {
            throw wrongValue(key, value, "a percentage from 0% to 100%", "5%");
        }
        return share;
    }

    private static boolean flag(String key, String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw wrongValue(key, value, "true or false", "true");
        }
        return value.equals("true");
    }

    private static IllegalArgumentException wrongValue(String key, String value, String wanted, String example) {
        return new IllegalArgumentException("A link's " + key + " cannot be '" + value + "'. Give " + wanted
                + ", as in " + key + "=" + example + ".");
    }

    private static String format(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 6).stripTrailingZeros().toPlainString() + "ms";
    }

    private static String format(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
