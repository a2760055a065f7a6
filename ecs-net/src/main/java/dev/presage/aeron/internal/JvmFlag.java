package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import org.agrona.UnsafeApi;

/** Checks for the JVM flag that Agrona needs, before any class that would fail without it is initialised. */
final class JvmFlag {
    private JvmFlag() {}

    static void require() {
        Module agrona = UnsafeApi.class.getModule();
        if (!Object.class.getModule().isExported("jdk.internal.misc", agrona)) {
            throw new TransportException(
                    "Aeron needs a JVM flag that is missing. Start java with --add-opens java.base/jdk.internal.misc="
                            + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED")
                            + ", or put 'Add-Opens: java.base/jdk.internal.misc' in your jar's manifest.");
        }
    }
}
