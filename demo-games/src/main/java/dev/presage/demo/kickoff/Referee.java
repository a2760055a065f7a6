package dev.presage.demo.kickoff;

import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.MatchSettings;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.physics.RigidBody;
import dev.presage.pose.PredictedPose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a round: counts down, awards goals, puts everything back for each kickoff, and moves on to the next level. */
@All(Athlete.class)
final class Referee extends BaseEntitySystem {
    private static final int MAX_NPCS = 40;
    private static final int COUNTDOWN_SECONDS = 3;
    private static final int GOAL_SECONDS = 2;
    private static final int VICTORY_SECONDS = 5;
    private static final int LOADING_SECONDS = 10;
    private static final int DEFAULT_GOALS = 3;
    private static final int MAX_GOALS = 99;

    /** Each level has a new scoreboard, so what must outlast one is kept here. */
    private final int[] results = new int[2 * Pitch.ROUNDS];

    private Scoreboard board = new Scoreboard();
    private int npcs;
    private int ball;
    private int[] crates = {};
    private boolean ballWasInGoal;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<RigidBody> bodies;

    @Wire
    private ComponentMapper<Athlete> athletes;

    @Wire
    private ComponentMapper<Ball> balls;

    @Wire
    private ComponentMapper<Name> names;

    void open() {
        MatchSettings settings = simulation.settings();
        board = new Scoreboard();
        board.practice = isPractice(settings);
        board.goalsToWin = Options.within(settings, Kickoff.GOALS, DEFAULT_GOALS, 1, MAX_GOALS);
        board.results = results.clone();
        if (board.practice) {
            board.phase = Scoreboard.Phase.PLAY;
        } else if (Pitch.roundOf(settings) == Pitch.LOBBY) {
            board.phase = Scoreboard.Phase.LOBBY;
        } else {
            begin(Scoreboard.Phase.WAITING, LOADING_SECONDS);
        }
        ballWasInGoal = false;
        world.edit(world.create()).add(board);
        ball = Bodies.createBall(world, Pitch.of(settings));
        crates = IntStream.range(0, Options.within(settings, Kickoff.CRATES, 0, 0, Field.MAX_CRATES))
                .map(i -> Bodies.createCrate(world))
                .toArray();
        placeCrates();
        npcs = Options.within(settings, Options.NPCS, 0, 0, MAX_NPCS);
        for (int i = 0; i < npcs; i++) {
            int npc = Bodies.create(world);
            world.edit(npc).add(new Npc()).add(new Autopilot());
            // Orange first, so that a lone player has an opponent.
            enter(npc, i % 2 == 0 ? Team.ORANGE : Team.BLUE, i / 2, "Robot " + (i + 1));
        }
    }

    Scoreboard board() {
        return board;
    }

    int npcCount() {
        return npcs;
    }

    void admit(Player player) {
        Team team = player.data(Seat.class).team;
        enter(player.spawn(), team, members(team).size(), player.name());
    }

    /** Moves a player's athlete to the team of their seat. */
    void transfer(Player player) {
        if (player.entity() >= 0) {
            Team team = player.data(Seat.class).team;
            int place = members(team).size();
            athletes.get(player.entity()).team = team;
            lineUp(player.entity(), place);
        }
    }

    void startMatch() {
        Arrays.fill(results, 0);
        changeTo(1);
    }

    /** The leaver is still on the list. A match that everyone has left is over. */
    void onLeave() {
        if (simulation.players().size() == 1 && !board.practice && !board.isInLobby()) {
            Arrays.fill(results, 0);
            changeTo(Pitch.LOBBY);
        }
    }

    @Override
    protected void processSystem() {

        Team scorer = Field.scorerAt(poses.get(ball));
        boolean due = simulation.tick() >= board.untilTick;
        if (board.phase == Scoreboard.Phase.WAITING && mayKickOff(due)) {
            countDown();
        } else if (board.phase == Scoreboard.Phase.COUNTDOWN && due) {
            board.phase = Scoreboard.Phase.PLAY;
        } else if (board.phase == Scoreboard.Phase.CELEBRATION && due && board.isRoundOver()) {
            int round = Pitch.roundOf(simulation.settings());
            changeTo(round == Pitch.ROUNDS ? Pitch.LOBBY : round + 1);
        } else if (board.phase == Scoreboard.Phase.CELEBRATION && due) {
            countDown();
        } else if (board.phase == Scoreboard.Phase.PLAY && scorer != null && !ballWasInGoal) {
            award(scorer);
        }
        // In practice the ball stays where it is, and must come right out before it counts again.
        ballWasInGoal =
                scorer != null || (ballWasInGoal && Math.abs(poses.get(ball).x) > Field.HALF_WIDTH - Ball.RADIUS);
    }

    /** A slow loader is waited for, but not for ever. */
    private boolean mayKickOff(boolean due) {
        List<Player> players = simulation.players();
        int loaded = 0;
        for (int i = 0; i < players.size(); i++) {
            loaded += players.get(i).isLoading() ? 0 : 1;
        }
        return loaded > 0 && (due || loaded == players.size());
    }

    private void changeTo(int round) {
        simulation.levels().change(simulation.settings().withOption(Kickoff.ROUND, round));
    }

    private void award(Team team) {
        board.goals[team.ordinal()]++;
        int toucher = simulation.entityOf(balls.get(ball).lastTouch);
        Player scorer = toucher < 0 ? null : simulation.owner(toucher);
        if (scorer != null && athletes.get(toucher).team == team) {
            scorer.data(Seat.class).goals++;
        }
        if (board.isRoundOver()) {
            System.arraycopy(board.goals, 0, results, 2 * (Pitch.roundOf(simulation.settings()) - 1), 2);
            board.results = results.clone();
        }
        simulation.broadcast(new Goal(
                team,
                toucher < 0 ? "" : names.get(toucher).text,
                toucher >= 0 && athletes.get(toucher).team != team,
                poses.get(ball).x,
                poses.get(ball).y));
        if (!board.practice) {
            begin(Scoreboard.Phase.CELEBRATION, board.hasWon(team) ? VICTORY_SECONDS : GOAL_SECONDS);
        }
    }

    private void countDown() {

        begin(Scoreboard.Phase.COUNTDOWN, COUNTDOWN_SECONDS);
        place(ball, new Field.Spot(0, 0), 0);
        balls.get(ball).lastTouch = 0;
        placeCrates();
        for (Team team : Team.values()) {
            List<Integer> members = members(team);
            for (int i = 0; i < members.size(); i++) {
                lineUp(members.get(i), i);
            }
        }
    }

    void begin(Scoreboard.Phase phase, int seconds) {
        board.phase = phase;
        board.untilTick =
                simulation.tick() + (long) seconds * simulation.settings().tickRate();
    }

    private void enter(int entity, Team team, int place, String name) {
        Bodies.makeAthlete(world, entity, team, name);
        lineUp(entity, place);
    }

    private void lineUp(int entity, int place) {
        Athlete athlete = athletes.get(entity);
        place(entity, Field.formation(athlete.team, place), athlete.team.attack() > 0 ? 0 : Angles.HALF_TURN);
        athlete.readyTick = board.phase == Scoreboard.Phase.COUNTDOWN ? board.untilTick : 0;
    }

    private void placeCrates() {
        List<Field.Spot> spots = Field.crateSpots(
                Pitch.of(simulation.settings()), simulation.settings().seed());
        for (int i = 0; i < crates.length; i++) {
            place(crates[i], spots.get(i), 0);
        }
    }

    private void place(int entity, Field.Spot spot, float angle) {
        poses.get(entity).teleport(spot.x(), spot.y()).angle = angle;
        RigidBody body = bodies.get(entity);
        body.velocityX = 0;
        body.velocityY = 0;
        body.angularVelocity = 0;
    }

    /** In the order in which they came. */
    private List<Integer> members(Team team) {
        return Arrays.stream(getEntityIds().getData(), 0, getEntityIds().size())
                .filter(entity -> athletes.get(entity).team == team)
                .boxed()
                .sorted(Comparator.comparingInt(simulation::stableId))
                .toList();
    }

    private static boolean isPractice(MatchSettings settings) {
        String value = settings.option(Kickoff.PRACTICE, "off");
        if (!value.equals("on") && !value.equals("off")) {
            throw new IllegalArgumentException(
                    "The option '" + Kickoff.PRACTICE + "' is '" + value + "'. Choose on or off.");
        }
        return value.equals("on");
    }
}
