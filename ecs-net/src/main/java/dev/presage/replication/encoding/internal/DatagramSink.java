package dev.presage.replication.encoding.internal;

/** Takes a client's snapshot datagrams. */
@FunctionalInterface
public interface DatagramSink {
    /** Returns false if the link is backed up and the datagram was not sent. The array is reused afterwards. */
    boolean send(byte[] bytes, int length);
}
