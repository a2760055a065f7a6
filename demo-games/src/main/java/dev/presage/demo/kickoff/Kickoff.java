package dev.presage.demo.kickoff;

import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.ContactRule;
import dev.presage.game.EventTiming;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.physics.Physics;
import dev.presage.physics.PhysicsSystem;

/** The ball game's rules, in the order in which they run. */
public final class Kickoff implements GameProvider {
    public static final String PRACTICE = "practice";
    public static final String CRATES = "crates";
    public static final String GOALS = "goals";

    /** The level: 0 for the lobby, and then a round on each {@link Pitch}. */
    public static final String ROUND = "round";

    public static final float UNITS_PER_METRE = 50;
    /** Nothing is stacked in a game seen from above. */
    public static final int SOLVER_ITERATIONS = 8;

    private static final int PREDICTED_BODIES = Field.MAX_CRATES + 20;

    public static final NetGame GAME = rules().build();

    @Override
    public NetGame game() {
        return GAME;
    }

    private static NetGameBuilder rules() {
        NetGameBuilder rules = NetGame.named("kickoff")
                .options(Options.NPCS, PRACTICE, CRATES, GOALS, ROUND)
                .input(KickoffControls.class)
                .predictNearby(ContactRule.within(Field.REACH).touching(0).limit(PREDICTED_BODIES))
                .replicate(Name.class)
                .replicate(Npc.class)
                .replicate(Athlete.class)
                .replicate(Autopilot.class)
                .replicate(Ball.class)
                .replicate(Crate.class)
                .replicate(Scoreboard.class)
                .playerData(Seat.class)
                .simulate(AutopilotSystem::new)
                .simulate(RunSystem::new)
                .simulate(BallSystem::new);
        return Physics.ofUnitsPerMetre(UNITS_PER_METRE)
                .withIterations(SOLVER_ITERATIONS)
                .addTo(rules)
                .serverOnly(Referee::new)
                .serverOnly(Lobby::new)
                .serverEvent(Goal.class, EventTiming.ON_ARRIVAL)
                .clientEvent(
                        Lobby.Ready.class,
                        (world, sender, ready) -> world.getSystem(Lobby.class).onReady(sender, ready))
                .clientEvent(
                        Lobby.PickTeam.class,
                        (world, sender, pick) -> world.getSystem(Lobby.class).onPickTeam(sender, pick))
                .clientEvent(Chat.Say.class, Chat::onSay)
                .serverEvent(Chat.Said.class, EventTiming.ON_ARRIVAL)
                .keepAcrossLevels(Chat.Say.class)
                .keepAcrossLevels(Chat.Said.class)
                .onSetup(world -> world.getSystem(PhysicsSystem.class)
                        .setLevel(Field.walls(
                                Pitch.of(world.getSystem(Simulation.class).settings()))))
                .onStart(world -> world.getSystem(Referee.class).open())
                .onJoin((world, player) -> world.getSystem(Lobby.class).seat(player))
                .onLoaded((world, player) -> world.getSystem(Referee.class).admit(player))
                .onLeave((world, player, reason) ->
                        world.getSystem(Referee.class).onLeave())
                .bot(KickoffBot::new);
    }
}
