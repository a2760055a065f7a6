package dev.presage.demo.kickoff;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.Wire;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Bot;
import dev.presage.pose.Pose;

/** Chases the ball with a keyboard's eight directions, changing keys about six times a second, and dashes to shoot. In the lobby it readies up. */
final class KickoffBot extends Bot<KickoffControls> {
    private static final int DIRECTIONS = 8;
    private static final float DIRECTION_ANGLE = 2 * Angles.HALF_TURN / DIRECTIONS;

    /** Time for a person who hosts bots to join them, and to read the last match's result. */
    private static final float READY_SECONDS = 3;

    private float lobbySeconds;
    private float untilChange;
    private int direction;

    @Wire
    private ComponentMapper<Athlete> athletes;

    private Tactics tactics;

    @Wire
    private ComponentMapper<Scoreboard> scoreboards;

    private EntitySubscription boards;

    KickoffBot(long seed) {
        super(KickoffControls.class, seed);
    }

    @Override
    protected void initialize() {
        tactics = new Tactics(world, this::poseOf);
        boards = world.getAspectSubscriptionManager().get(Aspect.all(Scoreboard.class));
    }

    @Override
    protected void play(KickoffControls input, int self, Pose pose) {
        readyUp();
        untilChange -= world.delta;
        if (untilChange > 0 || !athletes.has(self)) {
            return;
        }
        untilChange = random.nextFloat(0.1f, 0.22f);
        steer(input, tactics.heading(self, pose, random) / DIRECTION_ANGLE);
        input.dash = tactics.hasShot(self, pose) && athletes.get(self).dashCooldown == 0;
    }

    private void readyUp() {
        boolean awaited = !boards.getEntities().isEmpty()
                && scoreboards.get(boards.getEntities().get(0)).phase == Scoreboard.Phase.LOBBY;
        lobbySeconds = awaited ? lobbySeconds + world.delta : 0;
        NetClient net = lobbySeconds > READY_SECONDS ? world.getSystem(NetClient.class) : null;
        if (net != null && net.state() == ConnectionState.CONNECTED) {
            lobbySeconds = 0;
            net.send(new Lobby.Ready(true));
        }
    }

    /** Takes the nearest direction, or the second nearest if it is already held, as a hand does between two keys. */
    private void steer(KickoffControls input, float wanted) {
        int nearest = Math.round(wanted);
        boolean held = Math.floorMod(nearest, DIRECTIONS) == direction;
        direction = Math.floorMod(held ? nearest + (wanted > nearest ? 1 : -1) : nearest, DIRECTIONS);
        input.moveX = Math.round(Angles.cos(direction * DIRECTION_ANGLE));
        input.moveY = Math.round(Angles.sin(direction * DIRECTION_ANGLE));
    }
}
