package dev.presage.replication.format.internal;

/**
 * Neighbouring words of a component that share one choice of predictor.
 *
 * @param spareBits how many high bits of each word only repeat its sign
 */
record WordGroup(int offset, int words, int spareBits) {
    static final int MAX_WORDS = 4;
}
