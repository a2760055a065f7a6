package dev.presage.prediction;

/**
 * One reason for a {@link Correction}.
 *
 * @param source the system, hook or event handler at work, or empty if the kind has none or it is not known
 */
public record Cause(Kind kind, String source) {
    /** The cause of every correction while diagnostics are off. */
    public static final Cause NOT_DIAGNOSED = new Cause(Kind.NOT_DIAGNOSED, "");

    /** Of several causes, the one of the earliest kind here leads. */
    public enum Kind {
        /** Both sides ran a tick from the same state and input, and disagreed. This is a bug in the game. */
        UNEXPLAINED("unexplained"),
        /** A server-only system, hook or event handler teleported a predicted entity. */
        TELEPORT("teleport"),
        /** The server stalled, and skipped ticks that this client had predicted. */
        SERVER_STALL("server stall"),
        /** The server ran a tick with another input than the one predicted, and that made a difference. */
        LATE_INPUT("late input"),
        /** A server-only system, hook or event handler changed, created or deleted a predicted entity. */
        SERVER_CHANGE("server change"),
        /** Another player's input was not as guessed, or one whom this client cannot simulate was near enough to touch. */
        OTHER_PLAYER("other player"),
        /** An entity that this client predicts, or refers to, came into its view or left it. */
        VISIBILITY("visibility"),
        /** Diagnostics were off or had only just begun, or the server declined or did not answer in time. */
        NOT_DIAGNOSED("not diagnosed");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** A word or two for people, such as {@code late input}. */
        public String label() {
            return label;
        }
    }

    @Override
    public String toString() {
        if (source.isEmpty()) {
            return kind.label;
        }
        return kind.label + (kind == Kind.UNEXPLAINED || kind == Kind.OTHER_PLAYER ? " in " : " by ") + source;
    }
}
