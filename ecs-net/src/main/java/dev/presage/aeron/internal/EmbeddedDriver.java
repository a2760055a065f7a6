package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import io.aeron.Aeron;
import io.aeron.ChannelUriStringBuilder;
import io.aeron.CncFileDescriptor;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.StaticDelayGenerator;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.reports.LossReportUtil;
import io.aeron.exceptions.AeronException;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentInvoker;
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
    private static final String LOG_SUFFIX = ".logbuffer";

    /** Driver and client live and die together, so their watch on each other could only mistake a suspension for death. */
    private static final Duration NEVER = Duration.ofDays(10 * 365);

    private static final Duration NAK_REPEAT = Duration.ofMillis(60);

    private final DriverDirectory directory;
    private final MediaDriver driver;
    private final Aeron aeron;
    private final AgentInvoker commands;
    private final Datagram scratch = new Datagram();
    private final AtomicLong promisedBytes = new AtomicLong();
    private final long logBytes;
    private final Path publications;
    private final Path images;

    /** Looked for several times a second, which with these makes no garbage. */
    private final File[] essentials;

    private @Nullable Endpoints opening;
    private long channels;

    /** @param expectedConnections how many should have room for their logs; {@code mostConnections} may exist briefly */
    EmbeddedDriver(List<AeronStream> received, int expectedConnections, int mostConnections, ErrorHandler errors) {
        if (!DriverShortcuts.areAvailable()) {
            throw new TransportException(
                    "Presage cannot work with this version of Aeron. Use the one that it declares.");
        }
        logBytes = AeronStream.bytesPerConnection(received);
        int counters = Math.max(LEAST_COUNTERS, Math.min(mostConnections, MOST_CONNECTIONS) * COUNTERS_PER_CONNECTION);
        long fixedBytes =
                OTHER_FILE_BYTES + (long) counters * (CountersReader.COUNTER_LENGTH + CountersReader.METADATA_LENGTH);
        directory = DriverDirectory.create(
                DriverDirectory.usualPlaces(), fixedBytes + 2 * logBytes, fixedBytes + expectedConnections * logBytes);
        Path home = directory.path().resolve("driver");
        publications = home.resolve("publications");
        images = home.resolve("images");
        essentials =
                new File[] {home.resolve(CncFileDescriptor.CNC_FILE).toFile(), publications.toFile(), images.toFile()};
        MediaDriver launched = null;
        try {
            launched = MediaDriver.launch(driverContext(home, counters, errors));
            File losses = home.resolve(LossReportUtil.LOSS_REPORT_FILE_NAME).toFile();
            new LogPages(losses, losses.length(), promisedBytes).allocateAll();
            commands = new AgentInvoker(errors, null, DriverShortcuts.commandTaker(launched));
            commands.start();
            aeron = Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(launched.aeronDirectoryName())
                    .useConductorAgentInvoker(true)
                    .driverAgentInvoker(commands)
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

    /** How many more connections' logs fit. One's worth is left over, as Aeron touches a log before we can allocate it. */
    long roomForConnections() {
        return (directory.freeBytes() - promisedBytes.get()) / logBytes - 1;
    }

    /** From any thread: why no connection can open now, or null. */
    @Nullable
    Shortage shortage() {
        for (File file : essentials) {
            if (!file.exists()) {
                return Shortage.DELETED;
            }
        }
        return roomForConnections() < 1 ? Shortage.FULL : null;
    }

    /** For whoever runs this machine. */
    String explain(Shortage shortage) {
        return shortage.explain(directory(), logBytes);
    }

    LogPages pagesOf(ExclusivePublication publication) {
        return pagesOf(publications, publication.originalRegistrationId(), publication.termBufferLength());
    }

    LogPages pagesOf(Image image) {
        return pagesOf(images, image.correlationId(), image.termBufferLength());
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

    /** Runs one duty cycle, and returns whether the client had news of the driver's, of which more may be waiting. */
    boolean keepTime() {
        driver.sharedAgentInvoker().invoke();
        return aeron.conductorAgentInvoker().invoke() > 0;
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
                .initialPosition(0, ticket.firstTermId(), AeronStream.TERM_BYTES)
                .build();
        return aeron.addExclusivePublication(uri, stream.id());
    }

    Subscription subscribe(String channel, AeronStream stream) {
        return aeron.addSubscription(uri(channel).build(), stream.id());
    }

    /** The image that a setup frame has just made. */
    Image imageOf(Subscription subscription) {
        boolean busy = true;
        while (busy && subscription.hasNoImages()) {
            busy = aeron.conductorAgentInvoker().invoke() > 0 || commands.invoke() > 0;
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

    private LogPages pagesOf(Path folder, long id, int termBytes) {
        return new LogPages(folder.resolve(id + LOG_SUFFIX).toFile(), 3L * termBytes, promisedBytes);
    }

    private static ChannelUriStringBuilder uri(String channel) {
        return new ChannelUriStringBuilder().media("udp").endpoint(channel);
    }

    private MediaDriver.Context driverContext(Path home, int counters, ErrorHandler errors) {
        return new MediaDriver.Context()
                .aeronDirectoryName(home.toString())
                .threadingMode(ThreadingMode.INVOKER)
                .asyncTaskExecutorThreads(0)
                .useWindowsHighResTimer(true)
                .errorHandler(errors)
                .receiveChannelEndpointSupplier((channel, dispatcher, status, context) ->
                        Objects.requireNonNull(opening).newReceiving(channel, dispatcher, status, context))
                .sendChannelEndpointSupplier((channel, status, context) ->
                        Objects.requireNonNull(opening).newSending(channel, status, context))
                .unicastFlowControlSupplier((channel, streamId, id) -> UnlimitedFlow.orWindowFor(streamId))
                .reResolutionCheckIntervalNs(0)
                .mtuLength(Datagram.MAX_BYTES)
                .initialWindowLength(AeronStream.DOWN_UNRELIABLE.windowBytes())
                .termBufferSparseFile(true)
                .performStorageChecks(false)
                .counterValuesBufferLength(counters * CountersReader.COUNTER_LENGTH)
                .counterFreeToReuseTimeoutNs(0)
                // A gap is asked for at once. Only the repeats wait.
                .unicastFeedbackDelayGenerator(new StaticDelayGenerator(0, NAK_REPEAT.toNanos()))
                .timerIntervalNs(Duration.ofMillis(100).toNanos())
                .publicationLingerTimeoutNs(0)
                .publicationConnectionTimeoutNs(NEVER.toNanos())
                .imageLivenessTimeoutNs(NEVER.toNanos())
                .clientLivenessTimeoutNs(NEVER.toNanos())
                .publicationUnblockTimeoutNs(2 * NEVER.toNanos());
    }
}
