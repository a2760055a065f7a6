package dev.presage.clientapp.internal.demo;

import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.kickoff.Chat;
import dev.presage.demo.kickoff.KickoffControls;
import dev.presage.demo.kickoff.Lobby;
import dev.presage.demo.kickoff.Seat;
import dev.presage.demo.kickoff.Team;
import dev.presage.game.InputSystem;
import dev.presage.game.RosterEntry;
import dev.presage.game.Simulation;

/** Runs, dashes, chats, and answers the lobby. */
final class KickoffKeys extends InputSystem<KickoffControls> {
    final Keys.Button scores;
    final Keys.TextEntry chat;

    private final Keys keys;
    private final Keys.Button dash;
    private final Keys.Button ready;
    private final Keys.Button changeTeam;

    KickoffKeys(Keys keys) {
        super(KickoffControls.class);
        this.keys = keys;
        dash = keys.bind("dash", "Space", "Shift");
        ready = keys.bind("ready", "R");
        changeTeam = keys.bind("change team", "E");
        scores = keys.bind("scoreboard", "Q");
        chat = keys.bindText("chat", Chat.MAX_CHARS, text -> send(new Chat.Say(text)), "Enter", "T");
    }

    @Override
    protected void sample(KickoffControls input) {
        input.moveX = keys.moveX();
        input.moveY = keys.moveY();
        input.dash = dash.wasPressed();
        RosterEntry self = world.getSystem(Simulation.class)
                .roster()
                .entry(world.getSystem(NetClient.class).playerId());
        Seat seat = self == null ? null : self.data(Seat.class);
        if (seat != null && changeTeam.wasPressed()) {
            send(new Lobby.PickTeam(seat.team == Team.BLUE ? Team.ORANGE : Team.BLUE));
        }
        if (seat != null && ready.wasPressed()) {
            send(new Lobby.Ready(!seat.ready));
        }
    }

    private void send(Record event) {
        NetClient net = world.getSystem(NetClient.class);
        if (net.state() != ConnectionState.CLOSED && net.state() != ConnectionState.FAILED) {
            net.send(event);
        }
    }
}
