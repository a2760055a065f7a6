package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.Delivery;
import io.aeron.Aeron;
import io.aeron.ChannelUriStringBuilder;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.StaticDelayGenerator;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.status.CountersReader;
import org.jspecify.annotations.Nullable;

/** Aeron's media driver and its one client. Neither has a thread of its own: {@link NetworkThread} runs them. */
final class EmbeddedDriver implements AutoCloseable {
    /** Twenty are in use, and some linger after a connection ends. */
    private static final int COUNTERS_PER_CONNECTION = 24;

    private static final int LEAST_COUNTERS = 8192;
    private static final int MOST_CONNECTIONS = 65_536;
    private static final long OTHER_FILE_BYTES = 8 << 20;

    /** Driver and client live and die together, so their watch on each other could only mistake a suspension for death. */
    private static final Duration NEVER = Duration.ofDays(10 * 365);

    private static final Duration NAK_REPEAT = Duration.ofMillis(60);

    /** What may wait on this machine for the peer's window to open. More would only be stale on arrival. */
    private static final int MAX_BACKLOG_BYTES = 64 * 1024;

    private final DriverDirectory directory;
    private final MediaDriver driver;
    private final Aeron aeron;
    private final Datagram scratch = new Datagram();
    private final long roomForConnections;
    private @Nullable Endpoints opening;
    private long channels;

    /** @param expectedConnections how many should have room for their logs; {@code mostConnections} may exist briefly */
    EmbeddedDriver(int expectedConnections, int mostConnections, ErrorHandler errors) {
        int counters = Math.max(LEAST_COUNTERS, Math.min(mostConnections, MOST_CONNECTIONS) * COUNTERS_PER_CONNECTION);
        long fixedBytes =
                OTHER_FILE_BYTES + (long) counters * (CountersReader.COUNTER_LENGTH + CountersReader.METADATA_LENGTH);
        long logBytes = AeronStream.bytesPerConnection();
        directory = DriverDirectory.create(
                DriverDirectory.usualPlaces(), fixedBytes + 2 * logBytes, fixedBytes + expectedConnections * logBytes);
        roomForConnections = (directory.freeBytes() - fixedBytes) / logBytes;
        MediaDriver launched = null;
        try {
            launched = MediaDriver.launch(driverContext(counters, errors));
            aeron = Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(launched.aeronDirectoryName())
                    .useConductorAgentInvoker(true)
                    .driverAgentInvoker(launched.sharedAgentInvoker())
                    .clientLock(NoOpLock.INSTANCE)
                    .driverTimeoutMs(NEVER.toMillis())
                    .errorHandler(errors));
            driver = launched;
        } catch (Exception e) { // Aeron throws checked exceptions without declaring them.
            CloseHelper.quietCloseAll(launched, directory);
            throw new TransportException(
                    "Aeron could not start in " + directory.path() + ": " + e.getMessage()
                            + ". Check that there is space, and that no aeron.* system property is set.",
                    e);
        }
    }

    /** How many connections' logs fit. The files are sparse, and a write to a full disk would fault. */
    long roomForConnections() {
        return roomForConnections;
    }

    Path directory() {
        return directory.path();
    }

    Datagram scratch() {
        return scratch;
    }

    /** Runs one duty cycle, which sends at most one datagram of each stream. Returns whether it found work. */
    boolean work() {
        return driver.sharedAgentInvoker().invoke()
                        + aeron.conductorAgentInvoker().invoke()
                > 0;
    }

    /** Names a channel that will use these endpoints. Its address only tells it from others: nothing is sent there. */
    String newChannel(Endpoints endpoints) {
        opening = endpoints;
        long number = channels++;
        return "127.0." + (number >> 8 & 0xFF) + "." + (number & 0xFF) + ":" + (1 + (number >> 16) % 65_535);
    }

    ExclusivePublication publish(String channel, AeronStream stream, Ticket ticket) {
        String uri = uri(channel)
                .sessionId(ticket.sessionId())
                .initialPosition(0, ticket.firstTermId(), stream.termBytes)
                .publicationWindowLength(Math.min(MAX_BACKLOG_BYTES, stream.windowBytes()))
                .build();
        return aeron.addExclusivePublication(uri, stream.id());
    }

    Subscription subscribe(String channel, AeronStream stream) {
        return aeron.addSubscription(
                uri(channel).reliable(stream.delivery == Delivery.RELIABLE).build(), stream.id());
    }

    /** The image that a setup frame has just made. */
    Image imageOf(Subscription subscription) {
        boolean busy = true;
        while (busy && subscription.hasNoImages()) {
            busy = work();
        }
        if (subscription.hasNoImages()) {
            throw new AeronException("no image for " + subscription.channel());
        }
        return subscription.imageAtIndex(0);
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(aeron, driver, directory);
    }

    private static ChannelUriStringBuilder uri(String channel) {
        return new ChannelUriStringBuilder().media("udp").endpoint(channel);
    }

    private MediaDriver.Context driverContext(int counters, ErrorHandler errors) {
        return new MediaDriver.Context()
                .aeronDirectoryName(directory.path().resolve("driver").toString())
                .threadingMode(ThreadingMode.INVOKER)
                .asyncTaskExecutorThreads(0)
                .useWindowsHighResTimer(true)
                .errorHandler(errors)
                .receiveChannelEndpointSupplier((channel, dispatcher, status, context) ->
                        Objects.requireNonNull(opening).newReceiving(channel, dispatcher, status, context))
                .sendChannelEndpointSupplier((channel, status, context) ->
                        Objects.requireNonNull(opening).newSending(channel, status, context))
                .reResolutionCheckIntervalNs(0)
                .mtuLength(Datagram.MAX_BYTES)
                .initialWindowLength(AeronStream.DOWN_UNRELIABLE.windowBytes())
                .termBufferSparseFile(true)
                .performStorageChecks(false)
                .counterValuesBufferLength(counters * CountersReader.COUNTER_LENGTH)
                .counterFreeToReuseTimeoutNs(0)
                // A gap is asked for, or padded over, at once. Only the repeats wait.
                .unicastFeedbackDelayGenerator(new StaticDelayGenerator(0, NAK_REPEAT.toNanos()))
                .timerIntervalNs(Duration.ofMillis(100).toNanos())
                .publicationLingerTimeoutNs(0)
                .imageLivenessTimeoutNs(NEVER.toNanos())
                .clientLivenessTimeoutNs(NEVER.toNanos())
                .publicationUnblockTimeoutNs(2 * NEVER.toNanos());
    }
}
