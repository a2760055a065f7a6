package dev.presage.recording;

import dev.presage.game.RosterEntry;
import dev.presage.game.internal.RemotePlayer;
import dev.presage.game.internal.RosterTable;
import dev.presage.recordfile.internal.Participant;
import java.util.Collection;
import java.util.List;
import org.agrona.collections.IntHashSet;

/** Makes a playback's roster list a recorded tick's players. */
final class PlaybackRoster {
    private PlaybackRoster() {}

    static void show(Collection<Participant> participants, RosterTable roster) {
        IntHashSet present = new IntHashSet();
        participants.forEach(participant -> present.add(participant.id));
        for (RosterEntry listed : List.copyOf(roster.entries())) {
            if (!present.contains(listed.id())) {
                ((RemotePlayer) listed).update(false, false, listed.roundTripMillis());
                roster.remove(listed);
            }
        }
        for (Participant participant : participants) {
            RemotePlayer player = (RemotePlayer) roster.entry(participant.id);
            if (player == null) {
                player = roster.addRemote(participant.id, participant.name, participant.dataNetworkId);
            }
            player.update(participant.connected, participant.loading, participant.roundTripMillis);
        }
    }
}
