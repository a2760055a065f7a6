package dev.presage.serverapp.internal.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A small text file, decoded as editors save it, with its line ends made {@code \n}.
 *
 * @param guessedCodePage the encoding that was assumed, if the file is not Unicode
 */
record EditorText(String text, @Nullable Charset guessedCodePage) {
    private static final int MAX_BYTES = 1 << 20;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    static EditorText read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException("it is over 1 MiB, which no config file is");
        }
        Charset encoding = unicodeEncodingOf(bytes);
        try {
            return new EditorText(
                    tidy(encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()), null);
        } catch (CharacterCodingException e) {
            if (!encoding.equals(StandardCharsets.UTF_8)) {
                throw new IOException("it is not text, or is damaged " + encoding, e);
            }
            // Two editors may have had a hand in the file, so each line that is valid UTF-8 stays so.
            StringBuilder text = new StringBuilder();
            for (String line : new String(bytes, StandardCharsets.ISO_8859_1).split("(?<=[\r\n])")) {
                byte[] raw = line.getBytes(StandardCharsets.ISO_8859_1);
                String unicode = new String(raw, StandardCharsets.UTF_8);
                text.append(unicode.contains("\uFFFD") ? new String(raw, WESTERN) : unicode);
            }
            return new EditorText(tidy(text.toString()), WESTERN);
        }
    }

    /** By the byte-order mark, or else by where the zero bytes of the first, ASCII, character are. */
    private static Charset unicodeEncodingOf(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean littleEndian = startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0);
        return littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> Byte.toUnsignedInt(bytes[i]) == prefix[i]);
    }

    /** Also drops byte-order marks, which joined files have on later lines too, and the end mark of DOS. */
    private static String tidy(String text) {
        return text.replaceAll("\r*\n|\r", "\n").replaceAll("(?m)^\uFEFF+|\u001A\\z", "");
    }
}
