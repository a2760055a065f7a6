package dev.presage.aeron.internal;

/** What becomes of a datagram. */
enum FrameResult {
    /** Aeron gets it. */
    PASS,
    /** It is in order but of no use, such as a duplicate. */
    IGNORE,
    /** It is malformed, forged or over a limit, and is counted. */
    REJECT
}
