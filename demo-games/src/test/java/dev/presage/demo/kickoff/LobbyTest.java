package dev.presage.demo.kickoff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.demo.common.Matches;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import dev.presage.recording.Recording;
import dev.presage.recording.Verification;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LobbyTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @Test
    void aMatchStartsOnlyWhileEveryoneIsReadyAndKeepsTheChosenTeams() {
        FakeMatch.of(Kickoff.GAME).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            bob.net().send(new Lobby.PickTeam(Team.BLUE));
            ada.net().send(new Lobby.Ready(true));
            match.run(SECOND.multipliedBy(5));
            assertThat(board(match).phase).isEqualTo(Scoreboard.Phase.LOBBY);
            assertThat(seatOf(ada, bob).ready).isTrue();

            bob.net().send(new Lobby.Ready(true));
            assertThat(board(match.run(SECOND)).phase).isEqualTo(Scoreboard.Phase.STARTING);
            FakeClient cy = match.join("cy");
            assertThat(board(match.run(SECOND.multipliedBy(4))).phase).isEqualTo(Scoreboard.Phase.LOBBY);

            cy.net().send(new Lobby.Ready(true));
            match.run(SECOND.multipliedBy(5));
            cy.net().send(new Lobby.PickTeam(Team.BLUE));
            match.run(SECOND);

            assertThat(round(match)).isEqualTo(1);
            assertThat(List.of(ada, bob, cy))
                    .extracting(client -> client.get(client.entity(), Athlete.class).team)
                    .containsExactly(Team.BLUE, Team.BLUE, Team.ORANGE);
        });
    }

    @Test
    void botsPlayBothFieldsAndComeBackWithAThirdJoiningHalfway(@TempDir Path folder) {
        Path file = folder.resolve("kickoff.presage");
        MatchSettings settings = MatchSettings.defaults().withTickRate(30).withOption(Kickoff.GOALS, 1);
        FakeMatch.of(Kickoff.GAME).settings(settings).record(file).play(match -> {
            FakeClient ada = match.join("ada", new KickoffBot(1));
            match.join("bob", new KickoffBot(2));
            List<Integer> rounds = new ArrayList<>();
            Simulation seen = ada.world().getSystem(Simulation.class);
            seen.levels().onBuilt(() -> rounds.add(Pitch.roundOf(seen.settings())));
            List<Goal> goals = Matches.events(ada, Goal.class);

            match.runUntil(() -> round(match) == 2, Duration.ofMinutes(3));
            FakeClient cy = match.join("cy", new KickoffBot(3));
            match.runUntil(() -> round(match) == Pitch.LOBBY, Duration.ofMinutes(3));
            match.run(SECOND);

            assertThat(rounds).containsExactly(0, 1, 2, 0);
            Scoreboard board = cy.get(Matches.entitiesWith(cy.world(), Scoreboard.class)[0], Scoreboard.class);
            assertThat(goals).hasSize(2);
            assertThat(List.of(
                            board.result(1, goals.get(0).team()),
                            board.result(2, goals.get(1).team())))
                    .containsOnly(1);
            assertThat(seen.roster().entries().stream()
                            .mapToLong(player -> player.data(Seat.class).goals)
                            .sum())
                    .isEqualTo(goals.stream().filter(goal -> !goal.ownGoal()).count());
            assertThat(seatOf(ada, cy).ready).isFalse();
        });

        assertThat(Recording.open(file).verify(Kickoff.GAME)).matches(Verification::isExact);
    }

    @Test
    void aMatchThatEveryoneLeavesGoesBackToTheLobby() {
        FakeMatch.of(Kickoff.GAME)
                .settings(MatchSettings.defaults().withOption(Kickoff.ROUND, 2))
                .play(match -> {
                    match.run(SECOND).join("ada").leave();

                    assertThat(round(match.run(SECOND))).isEqualTo(Pitch.LOBBY);
                });
    }

    @Test
    void chatStaysOneShortLineOfTextAlsoAcrossAChangeOfLevel() {
        FakeMatch.of(Kickoff.GAME).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada %s");
            List<Chat.Said> heard = Matches.events(ada, Chat.Said.class);

            ada.net().send(new Chat.Say("<b>hé</b>\nbob: \u202e%n 🙂"));
            ada.net().send(new Chat.Say(" \t"));
            ada.net().send(new Chat.Say("x" + "🙂".repeat(200)));
            Simulation server = match.server().getSystem(Simulation.class);
            server.levels().change(server.settings().withOption(Kickoff.ROUND, 1));
            match.run(SECOND.multipliedBy(2));

            assertThat(heard)
                    .containsExactly(
                            new Chat.Said("ada %s", Team.BLUE, "<b>hé</b> bob:  %n 🙂"),
                            new Chat.Said("ada %s", Team.BLUE, "x" + "🙂".repeat(59)));
        });
    }

    private static int round(FakeMatch match) {
        return Pitch.roundOf(match.server().getSystem(Simulation.class).settings());
    }

    private static Scoreboard board(FakeMatch match) {
        return match.server().getSystem(Referee.class).board();
    }

    private static Seat seatOf(FakeClient player, FakeClient seenBy) {
        return seenBy.world()
                .getSystem(Simulation.class)
                .roster()
                .entry(player.net().playerId())
                .data(Seat.class);
    }
}
