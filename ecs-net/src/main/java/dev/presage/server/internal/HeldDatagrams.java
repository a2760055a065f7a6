package dev.presage.server.internal;

import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.transport.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Keeps the datagrams of one snapshot, from the thread that wrote them until the world's thread sends them. */
final class HeldDatagrams implements DatagramSink {
    /** About as much as a transport takes at once. */
    private static final int MAX_DATAGRAMS = 256;

    private final List<byte[]> buffers = new ArrayList<>();
    private final IntArrayList lengths = new IntArrayList();

    @Override
    public boolean send(byte[] datagram, int length) {
        if (lengths.size() == MAX_DATAGRAMS) {
            return false;
        }
        if (lengths.size() == buffers.size()) {
            buffers.add(new byte[Messages.MAX_PAYLOAD_BYTES]);
        }
        System.arraycopy(datagram, 0, buffers.get(lengths.size()), 0, length);
        lengths.addInt(length);
        return true;
    }

    /** Returns false if the sink backed up. The rest are then lost, as they might be on the way. */
    boolean passTo(DatagramSink sink) {
        boolean sent = true;
        for (int i = 0; sent && i < lengths.size(); i++) {
            sent = sink.send(buffers.get(i), lengths.getInt(i));
        }
        lengths.clear();
        return sent;
    }
}
