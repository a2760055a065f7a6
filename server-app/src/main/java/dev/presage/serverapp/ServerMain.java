package dev.presage.serverapp;

import dev.presage.serverapp.cli.Launcher;

/** The entry point of {@code presage-server.jar}. */
public final class ServerMain {
    private ServerMain() {}

    public static void main(String[] args) {
        Launcher.launch(args, shutdown -> new ServeCommand(shutdown, System.getenv()));
    }
}
