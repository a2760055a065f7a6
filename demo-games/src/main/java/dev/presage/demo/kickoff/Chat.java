package dev.presage.demo.kickoff;

import com.artemis.World;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import java.util.regex.Pattern;

/** Passes a player's line on to everyone. */
public final class Chat {
    public static final int MAX_CHARS = 120;

    /** From a client. */
    public record Say(String text) {}

    /** The name travels apart from the text, so that no text can pass for another player's line. */
    public record Said(String name, Team team, String text) {}

    /** Control characters, line breaks, lone surrogates, and the marks that change the direction of text. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u061c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069]");

    private Chat() {}

    static void onSay(World world, Player sender, Say say) {
        String cut = say.text().substring(0, Math.min(MAX_CHARS, say.text().length()));
        String text = NOT_TEXT.matcher(cut).replaceAll(" ").strip();
        if (!text.isEmpty()) {
            world.getSystem(Simulation.class).broadcast(new Said(sender.name(), sender.data(Seat.class).team, text));
        }
    }
}
