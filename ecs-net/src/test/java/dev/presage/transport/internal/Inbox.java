package dev.presage.transport.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps what a connection receives. */
public final class Inbox implements ServerTransport.PeerListener {
    /** A copy of a received message. */
    public record Message(Delivery delivery, byte[] bytes, long ageNanos) {}

    public final List<Message> messages = new ArrayList<>();
    public boolean closed;

    /** A message of the game's protocol that carries a number. */
    public static byte[] numbered(int number, int length) {
        return ByteBuffer.allocate(length).put((byte) 1).putInt(number).array();
    }

    public static boolean send(Connection connection, Delivery delivery, int number) {
        return connection.send(delivery, numbered(number, 8), 8);
    }

    public List<Integer> numbers(Delivery delivery) {
        return messages.stream()
                .filter(message -> message.delivery == delivery)
                .map(message -> ByteBuffer.wrap(message.bytes).getInt(1))
                .toList();
    }

    public List<String> refusals() {
        return messages.stream()
                .map(Message::bytes)
                .filter(bytes -> Messages.isRefusal(bytes, bytes.length))
                .map(bytes -> Messages.reasonOf(bytes, bytes.length))
                .toList();
    }

    @Override
    public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        messages.add(new Message(delivery, Arrays.copyOf(message, length), ageNanos));
    }

    @Override
    public void onClosed() {
        closed = true;
    }
}
