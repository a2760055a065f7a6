package dev.presage.benchmarks.rig;

import java.io.IOException;

/** IP packets and their bytes, all headers from IP's up included. Down is from the server. */
public record Traffic(double packetsDown, double bytesDown, double packetsUp, double bytesUp) {
    private static final int ETHERNET_HEADER_BYTES = 14;
    private static final int FIRST_RECEIVED_COLUMN = 0;
    private static final int FIRST_SENT_COLUMN = 8;

    /** Reads the server's interface from the text of Linux's {@code /proc/net/dev}. */
    static Traffic parse(String table, String device) throws IOException {
        String[] columns = table.lines()
                .map(String::strip)
                .filter(line -> line.startsWith(device + ":"))
                .findFirst()
                .orElseThrow(() -> new IOException("The kernel lists no interface named " + device + "."))
                .substring(device.length() + 1)
                .strip()
                .split("\\s+", -1);
        double packetsDown = Double.parseDouble(columns[FIRST_SENT_COLUMN + 1]);
        double packetsUp = Double.parseDouble(columns[FIRST_RECEIVED_COLUMN + 1]);
        return new Traffic(
                packetsDown,
                Double.parseDouble(columns[FIRST_SENT_COLUMN]) - ETHERNET_HEADER_BYTES * packetsDown,
                packetsUp,
                Double.parseDouble(columns[FIRST_RECEIVED_COLUMN]) - ETHERNET_HEADER_BYTES * packetsUp);
    }

    public Traffic since(Traffic earlier) {
        return new Traffic(
                packetsDown - earlier.packetsDown,
                bytesDown - earlier.bytesDown,
                packetsUp - earlier.packetsUp,
                bytesUp - earlier.bytesUp);
    }

    public Traffic per(double divisor) {
        return new Traffic(packetsDown / divisor, bytesDown / divisor, packetsUp / divisor, bytesUp / divisor);
    }
}
