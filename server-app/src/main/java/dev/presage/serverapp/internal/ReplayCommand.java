package dev.presage.serverapp.internal;

import dev.presage.recording.Recording;
import dev.presage.recording.RecordingException;
import dev.presage.recording.Verification;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.Launcher;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.RecordedGames;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Simulates a recording again, and says whether it comes out the same. */
@Command(name = "replay", description = "Simulate a recording again, and report the first difference.")
@SuppressWarnings("NullAway.Init") // picocli fills in the fields
final class ReplayCommand implements Callable<Integer> {
    @Option(names = "--verify", required = true, paramLabel = "FILE", description = "A file made with --record.")
    Path file;

    @Option(names = "--game-jar", paramLabel = "FILE", description = "The recorded game, if it is your own.")
    @Nullable
    Path gameJar;

    @Mixin
    final CommonOptions common = new CommonOptions();

    @ParentCommand
    ServeCommand server;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        server.passDownTo(spec);
        Verification result;
        try {
            Recording recording = Recording.open(file);
            result = recording.verify(RecordedGames.find(GameCatalog.load(gameJar), recording));
        } catch (RecordingException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        (result.isExact() ? spec.commandLine().getOut() : spec.commandLine().getErr()).println(result);
        return result.isExact() ? 0 : Launcher.FAILURE;
    }
}
