package dev.presage.serverapp.internal;

import dev.presage.serverapp.internal.cli.Launcher;

/** The entry point of {@code presage-server.jar}. */
public final class ServerMain {
    private ServerMain() {}

    public static void main(String[] args) {
        Launcher.launch(args, shutdown -> new ServeCommand(shutdown, System.getenv()));
    }
}
