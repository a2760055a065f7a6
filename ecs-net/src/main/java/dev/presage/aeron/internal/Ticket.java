package dev.presage.aeron.internal;

/**
 * The Aeron session id and first term id of a connection's streams. The server picks them and sends them to the client's
 * address, so a frame that bears them comes from someone who can receive there.
 */
record Ticket(int sessionId, int firstTermId) {}
