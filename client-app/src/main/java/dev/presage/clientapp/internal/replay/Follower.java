package dev.presage.clientapp.internal.replay;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.recording.Playback;
import dev.presage.recording.RecordedPlayer;
import java.util.List;

/** Chooses whom the camera follows. It stays with a player whom the user has picked, whenever that player is there. */
public final class Follower {
    private final Playback playback;
    private final Simulation simulation;
    private final ComponentMapper<VisualPose> poses;
    private final EntitySubscription drawn;
    private int pickedId;

    public Follower(World world) {
        playback = world.getSystem(Playback.class);
        simulation = world.getSystem(Simulation.class);
        poses = world.getMapper(VisualPose.class);
        drawn = world.getAspectSubscriptionManager().get(Aspect.all(List.of(VisualPose.class)));
    }

    /** Call in each frame, after the world has run. */
    public void update() {
        List<RecordedPlayer> players = playback.players();
        if (placeOf(pickedId) >= 0) {
            playback.follow(pickedId);
        } else if (placeOf(playback.followedId()) < 0) {
            playback.follow(players.isEmpty() ? 0 : players.get(0).id());
        }
    }

    /** The followed player's entity if it is drawn, or in a match without players any that is, or else -1. */
    public int entity() {
        if (playback.players().isEmpty()) {
            return drawn.getEntities().isEmpty() ? -1 : drawn.getEntities().get(0);
        }
        int entity = simulation.localEntity();
        return entity >= 0 && poses.has(entity) ? entity : -1;
    }

    /** The followed player's place in the list of players, or -1. */
    int place() {
        return placeOf(playback.followedId());
    }

    /** Picks a player by place, which wraps round. */
    void pick(int place) {
        List<RecordedPlayer> players = playback.players();
        if (!players.isEmpty()) {
            pickedId = players.get(Math.floorMod(place, players.size())).id();
            playback.follow(pickedId);
        }
    }

    private int placeOf(int playerId) {
        List<RecordedPlayer> players = playback.players();
        for (int i = 0; i < players.size(); i++) {
            if (players.get(i).id() == playerId) {
                return i;
            }
        }
        return -1;
    }
}
