package dev.presage.security.internal;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text form of keys and tokens: {@code presage-KIND-VERSION.}, then bytes and a checksum in URL-safe Base64. */
public enum SecretText {
    KEY("key", 1, "Give the file that keygen wrote."),
    TOKEN("token", 2, "Give a token that was issued with the server's key.");

    private static final Pattern IGNORED = Pattern.compile("[\\s\\uFEFF]");
    private static final Pattern FORM = Pattern.compile("presage-(key|token)-(\\d{1,9})\\.(.*)");

    /** The tail is longer than any file's extension. */
    private static final Pattern ANYWHERE = Pattern.compile("presage-(key|token)-\\d+\\.[\\w-]{16,}");

    private final String kind;
    private final int newestFormat;
    private final String remedy;

    SecretText(String kind, int newestFormat, String remedy) {
        this.newestFormat = newestFormat;
        this.kind = kind;
        this.remedy = remedy;
    }

    /** Whether a key or a token stands anywhere in the text. */
    public static boolean isIn(String text) {
        return ANYWHERE.matcher(IGNORED.matcher(text).replaceAll("")).find();
    }

    public String encode(byte[] bytes) {
        return encode(1, bytes);
    }

    String encode(int format, byte[] bytes) {
        return "presage-" + kind + "-" + format + "."
                + Base64.getUrlEncoder().withoutPadding().encodeToString(Checksum.append(bytes));
    }

    /** The format that the text names, or 0. */
    int formatOf(String text) {
        Matcher form = FORM.matcher(IGNORED.matcher(text).replaceAll(""));
        return form.matches() ? Integer.parseInt(form.group(2)) : 0;
    }

    public byte[] decode(String text) {
        Matcher form = FORM.matcher(IGNORED.matcher(text).replaceAll(""));
        if (!form.matches()) {
            throw new IllegalArgumentException("This is not a Presage " + kind + ". " + remedy);
        }
        if (!form.group(1).equals(kind)) {
            throw new IllegalArgumentException("This is a " + form.group(1) + ", not a " + kind + ". " + remedy);
        }
        if (formatOf(text) < 1 || formatOf(text) > newestFormat) {
            throw new IllegalArgumentException("This " + kind + " has format " + form.group(2)
                    + ", and this release reads up to format " + newestFormat + ". Use a newer release of Presage.");
        }
        byte[] bytes;
        try {
            bytes = Base64.getUrlDecoder().decode(form.group(3));
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
        byte[] checked = Checksum.strip(bytes, bytes.length);
        if (checked == null) {
            throw damaged();
        }
        return checked;
    }

    IllegalArgumentException damaged() {
        return new IllegalArgumentException("This " + kind + " is damaged or cut short. Copy it again, whole.");
    }
}
