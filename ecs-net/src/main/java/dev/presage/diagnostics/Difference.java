package dev.presage.diagnostics;

/**
 * One value on which two runs disagree.
 *
 * @param identity the entity, as both sides know it
 * @param entity the entity, in words
 */
record Difference(int identity, String entity, String field, String expected, String actual) {}
