package dev.presage.lan;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two datagrams of a search. A question asks for one page of a host's matches, and is padded to the length of the
 * longest answer, so that a forged sender gains nothing.
 */
final class LanFormat {
    static final int QUESTION_BYTES = 1184;
    static final int MAX_PAGES = 32;

    /** "PLQ" and "PLA", each with the format's version. */
    private static final int QUESTION = 0x504C_5101;

    private static final int ANSWER = 0x504C_4101;

    private static final int PREFIX_BYTES = Integer.BYTES + Long.BYTES + 1;
    private static final int ANSWER_HEADER_BYTES = PREFIX_BYTES + 1 + Long.BYTES + Short.BYTES;

    /** @param hostId the same on each of a host's networks */
    record Answer(long hostId, int page, int pages, List<LanMatch> matches) {}

    private LanFormat() {}

    static byte[] question(long searchId, int page) {
        return ByteBuffer.allocate(QUESTION_BYTES)
                .putInt(QUESTION)
                .putLong(searchId)
                .put((byte) page)
                .array();
    }

    /** As many as the matches need, which may be more than can be asked for. */
    static List<byte[]> pagesOf(List<LanMatch> matches) {
        List<byte[]> pages = new ArrayList<>();
        ByteBuffer page = ByteBuffer.allocate(QUESTION_BYTES - ANSWER_HEADER_BYTES);
        ByteBuffer entry = ByteBuffer.allocate(page.capacity());
        for (LanMatch match : matches) {
            putText(entry.clear(), match.gameName());
            putText(entry, match.title());
            putText(entry, match.room().orElse(""));
            entry.putChar((char) match.players()).putChar((char) match.maxPlayers());
            entry.put((byte) (match.needsToken() ? 1 : 0)).flip();
            if (entry.remaining() > page.remaining()) {
                pages.add(drain(page));
            }
            page.put(entry);
        }
        if (page.position() > 0) {
            pages.add(drain(page));
        }
        return pages;
    }

    /** Returns null unless the datagram is a whole question about a page that there is. */
    static byte @Nullable [] answer(ByteBuffer question, long hostId, int port, List<byte[]> pages) {
        if (question.remaining() != QUESTION_BYTES || question.getInt() != QUESTION) {
            return null;
        }
        long searchId = question.getLong();
        int page = Byte.toUnsignedInt(question.get());
        if (page >= pages.size()) {
            return null;
        }
        return ByteBuffer.allocate(ANSWER_HEADER_BYTES + pages.get(page).length)
                .putInt(ANSWER)
                .putLong(searchId)
                .put((byte) page)
                .put((byte) pages.size())
                .putLong(hostId)
                .putChar((char) port)
                .put(pages.get(page))
                .array();
    }

    /**
     * Returns null unless the datagram is a whole answer to this search.
     *
     * @param sender the only host that the matches may point to
     */
    static @Nullable Answer read(ByteBuffer datagram, long searchId, String sender) {
        try {
            if (datagram.getInt() != ANSWER || datagram.getLong() != searchId) {
                return null;
            }
            int page = Byte.toUnsignedInt(datagram.get());
            int pages = Byte.toUnsignedInt(datagram.get());
            long hostId = datagram.getLong();
            int port = datagram.getChar();
            List<LanMatch> matches = new ArrayList<>();
            while (datagram.hasRemaining()) {
                matches.add(new LanMatch(
                        sender + ":" + port,
                        getText(datagram),
                        getText(datagram),
                        getText(datagram),
                        datagram.getChar(),
                        datagram.getChar(),
                        datagram.get() != 0));
            }
            return page < pages && pages <= MAX_PAGES && port > 0 ? new Answer(hostId, page, pages, matches) : null;
        } catch (BufferUnderflowException e) {
            return null;
        }
    }

    private static void putText(ByteBuffer out, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.put((byte) bytes.length).put(bytes);
    }

    private static String getText(ByteBuffer in) {
        byte[] bytes = new byte[Byte.toUnsignedInt(in.get())];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static byte[] drain(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.flip().get(bytes).clear();
        return bytes;
    }
}
