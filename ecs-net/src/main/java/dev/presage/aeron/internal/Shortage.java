package dev.presage.aeron.internal;

import java.nio.file.Path;

/** Why a driver can open no connection. */
enum Shortage {
    FULL("The server has run out of shared memory for new connections. Try again later, or tell its operator."),
    DELETED("The server has lost the files of its network buffers, and must be restarted. Tell its operator.");

    /** For a client, which learns nothing of the server's paths. */
    final String refusal;

    Shortage(String refusal) {
        this.refusal = refusal;
    }

    /** For whoever runs this machine. */
    String explain(Path directory, long bytesPerConnection) {
        return switch (this) {
            case FULL ->
                "The shared memory at " + directory.getParent() + " is full, so no connection can open. Each needs "
                        + (bytesPerConnection >> 10) + " KiB. Free some space there, or enlarge it.";
            case DELETED ->
                "Aeron's directory " + directory + " has been deleted, so no connection can open. Restart this"
                        + " program, and keep cleaners such as systemd's RemoveIPC away from that directory.";
        };
    }
}
