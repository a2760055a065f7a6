package dev.presage.serverapp.internal;

import dev.presage.security.ServerKey;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Writes a new server key. */
@Command(name = "keygen", description = "Write a new key for --key.")
@SuppressWarnings("NullAway.Init") // picocli fills in the fields
final class KeygenCommand implements Callable<Integer> {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A new file, which only you can read.")
    Path out;

    @Mixin
    final CommonOptions common = new CommonOptions();

    @ParentCommand
    ServeCommand server;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        server.passDownTo(spec);
        try {
            ServerKey.generate().write(out);
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        spec.commandLine()
                .getOut()
                .println("Wrote a new key to " + out + ". Keep it from players: whoever has it can issue tokens.");
        return 0;
    }
}
