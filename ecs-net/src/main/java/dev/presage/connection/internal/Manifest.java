package dev.presage.connection.internal;

import dev.presage.game.internal.GameDefinition;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Everything about a game that both sides must agree on, as lines of {@code name: detail; detail}. A hello carries only
 * a hash of it. When the hashes differ the sides trade the lines that differ, so that both can say what is wrong.
 */
public final class Manifest {
    private static final int MAX_LINES = 255;
    private static final int MAX_LINE_CHARS = 500;
    private static final int MAX_EXPLANATION_CHARS = 900;
    private static final String GAME = "the game";

    private final List<String> lines = new ArrayList<>();
    private final List<Integer> hashes;
    private final long fingerprint;

    public Manifest(GameDefinition game, List<String> eventLines) {
        lines.add(GAME + ": " + game.name());
        lines.add("the game's version: '" + game.version() + "'");
        lines.add("input " + game.input().held().describe());
        lines.add("presses of " + game.input().pressed().describe());
        for (int i = 0; i < game.schema().componentCount(); i++) {
            lines.add("component " + game.schema().component(i).describe());
        }
        lines.addAll(eventLines);
        if (game.contact().rule() != null) {
            lines.add("contact prediction");
        }
        hashes = lines.stream().map(line -> (int) hash(line) & 0xFFFF).toList();
        fingerprint = hash(String.join("\n", lines));
    }

    public List<String> lines() {
        return Collections.unmodifiableList(lines);
    }

    public long fingerprint() {
        return fingerprint;
    }

    /** The server's request for the client's side of the difference. */
    public BitWriter writeRequest(BitWriter out) {
        writeHashes(Protocol.start(out, Protocol.DESCRIBE));
        return out;
    }

    /** The client's answer: its hashes, and as many as fit of the lines that the server lacks. */
    public BitWriter answer(BitReader request, BitWriter out) {
        List<String> unknown = linesMissingFrom(readHashes(request));
        writeHashes(Protocol.start(out, Protocol.DESCRIPTION));
        for (String line : unknown) {
            int before = out.bitCount();
            out.flag(true);
            out.text(PlainText.line(line, MAX_LINE_CHARS));
            if (out.byteCount() >= Messages.MAX_PAYLOAD_BYTES) {
                out.truncate(before);
            }
        }
        out.flag(false);
        return out;
    }

    /** On the server: reads the client's answer, and says what differs. */
    public String explain(BitReader answer) {
        List<String> ours = linesMissingFrom(readHashes(answer));
        List<String> theirs = new ArrayList<>();
        while (answer.flag()) {
            theirs.add(PlainText.line(answer.text(Messages.MAX_PAYLOAD_BYTES), MAX_LINE_CHARS));
        }
        return PlainText.line(differences("the server", ours, "the client", theirs), MAX_EXPLANATION_CHARS);
    }

    /** Says how two sets of lines differ. Two games with different names have nothing worth comparing. */
    public static String differences(String side, List<String> lines, String otherSide, List<String> otherLines) {
        Map<String, List<String>> ours = byName(lines);
        Map<String, List<String>> theirs = byName(otherLines);
        Set<String> names = new LinkedHashSet<>(ours.keySet());
        names.addAll(theirs.keySet());
        StringJoiner text = new StringJoiner("; ").setEmptyValue("their components differ");
        for (String name : names) {
            List<String> one = ours.get(name);
            List<String> other = theirs.get(name);
            if (one == null || other == null) {
                text.add("only " + (one == null ? otherSide : side) + " has " + name);
            } else if (!one.equals(other)) {
                text.add("for " + name + ", " + side + " has " + only(one, other) + " and " + otherSide + " has "
                        + only(other, one));
                if (name.equals(GAME)) {
                    break;
                }
            }
        }
        return text.toString();
    }

    private static List<String> only(List<String> details, List<String> others) {
        return details.stream().filter(detail -> !others.contains(detail)).toList();
    }

    private static Map<String, List<String>> byName(List<String> lines) {
        Map<String, List<String>> details = new LinkedHashMap<>();
        for (String line : lines) {
            String[] parts = line.split(":", 2);
            details.put(parts[0], List.of(parts[parts.length - 1].strip().split("; ", -1)));
        }
        return details;
    }

    private List<String> linesMissingFrom(Set<Integer> otherHashes) {
        return IntStream.range(0, lines.size())
                .filter(i -> !otherHashes.contains(hashes.get(i)))
                .mapToObj(lines::get)
                .toList();
    }

    private void writeHashes(BitWriter out) {
        out.unsigned(hashes.size(), 4);
        hashes.forEach(hash -> out.bits(hash, 16));
    }

    private static Set<Integer> readHashes(BitReader in) {
        Set<Integer> read = new HashSet<>();
        for (int left = in.count(4, MAX_LINES); left > 0; left--) {
            read.add(in.bits(16));
        }
        return read;
    }

    private static long hash(String text) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)))
                    .getLong();
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }
}
