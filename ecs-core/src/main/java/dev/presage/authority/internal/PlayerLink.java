package dev.presage.authority.internal;

/** A player's way out of the match: a connection, or nothing when a match is replayed. */
public interface PlayerLink {
    /** Leads nowhere. */
    PlayerLink NONE = new PlayerLink() {
        @Override
        public void send(Record event) {}

        @Override
        public void kick(String reason) {}
    };

    /** Queues an event, or throws {@link EventOverflowException}. */
    void send(Record event);

    /** Arranges for {@link Authority#leave} after the current tick. */
    void kick(String reason);
}
