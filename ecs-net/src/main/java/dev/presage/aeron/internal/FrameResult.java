package dev.presage.aeron.internal;

/** What becomes of a datagram. */
enum FrameResult {
    /** Aeron gets it. */
    PASS,
    /** It is unreliable and was overtaken, so it goes round Aeron's log. */
    OVERTAKEN,
    /** It is in order but of no use, such as a duplicate. */
    IGNORE,
    /** It is malformed, forged or over a limit, and is counted. */
    REJECT
}
