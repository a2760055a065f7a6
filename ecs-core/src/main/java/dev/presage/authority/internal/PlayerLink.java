package dev.presage.authority.internal;

/** A player's way out of the match: a connection, or nothing when a match is replayed. */
public interface PlayerLink {
    /** What a player is told who is kicked for a full queue. */
    String TOO_SLOW = "The connection could not keep up with the match's events.";

    /** Leads nowhere. */
    PlayerLink NONE = new PlayerLink() {
        @Override
        public void send(Record event) {}

        @Override
        public void kick(String reason) {}
    };

    /** Queues an event, or throws {@link EventOverflowException}. */
    void send(Record event);

    /** Queues an event if the client has the entity in view, and returns whether it did. Never overflows. */
    default boolean sendIfSeen(int networkId, Record event) {
        return false;
    }

    /** Arranges for {@link Authority#leave} after the current tick. */
    void kick(String reason);
}
