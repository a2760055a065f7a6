package dev.presage.serverapp.internal;

import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Issues a connect token. */
@Command(name = "token", description = "Issue a token that lets one player join.")
@SuppressWarnings("NullAway.Init") // picocli fills in the fields
final class TokenCommand implements Callable<Integer> {
    private static final Pattern LIFETIME = Pattern.compile("(\\d{1,9}) ?([smhd])");

    @Option(names = "--key", paramLabel = "FILE", description = "The server's key.")
    @Nullable
    Path key;

    @Option(names = "--player", required = true, paramLabel = "NAME", description = "Whom the game will see.")
    String player;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file for the client's --token.")
    Path out;

    @Option(
            names = "--lifetime",
            paramLabel = "TIME",
            description = "How long it can be used to join, such as 90s, 15m, 12h or 7d. Default: 1h.")
    @Nullable
    String lifetime;

    @Option(names = "--server-id", paramLabel = "ID", description = "Admit only to the server with this --server-id.")
    @Nullable
    String serverId;

    @Option(names = "--room", paramLabel = "CODE", description = "Admit only to the room with this code.")
    @Nullable
    String room;

    @Mixin
    final CommonOptions common = new CommonOptions();

    @ParentCommand
    ServeCommand server;

    @Spec
    CommandSpec spec;

    static ServerKey readKey(Path file) {
        try {
            return ServerKey.read(file);
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public Integer call() {
        server.passDownTo(spec);
        if (key == null) {
            throw new UsageException("A token needs the server's key. Name its file with --key.");
        }
        Duration length = lifetime == null ? ServerKey.DEFAULT_TOKEN_LIFETIME : parse(lifetime);
        try {
            ConnectToken token = readKey(key).issue(player, length, serverId, room);
            token.write(out);
            spec.commandLine()
                    .getOut()
                    .println("Wrote a token for " + token.player() + " to " + out + ". It expires at "
                            + token.expiry().truncatedTo(ChronoUnit.SECONDS) + ", and is for "
                            + token.room()
                                    .map(code -> "the room " + code + " on ")
                                    .orElse("")
                            + token.serverId()
                                    .map(id -> "the server '" + id + "' alone.")
                                    .orElse("every server with this key."));
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }

    private static Duration parse(String text) {
        Matcher parts = LIFETIME.matcher(text.strip());
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            throw new UsageException(
                    "--lifetime: '" + text + "' is not a length of time. Write it as 90s, 15m, 12h or 7d.");
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }
}
