package dev.presage.aeron.internal;

import io.aeron.driver.FlowControl;
import io.aeron.driver.UnicastFlowControl;
import io.aeron.protocol.StatusMessageFlyweight;
import java.net.InetSocketAddress;

/**
 * Lets an unreliable stream send without hearing from its receiver. Each client's budget already follows the link, and
 * Aeron's window would cost status messages, and logs that grow with the round trip.
 */
final class UnlimitedFlow extends UnicastFlowControl {
    private static final UnlimitedFlow SHARED = new UnlimitedFlow();
    private static final int FAR_AHEAD_BYTES = 1 << 30;

    static FlowControl orWindowFor(int streamId) {
        return AeronStream.isReliable(streamId) ? UnicastFlowControl.INSTANCE : SHARED;
    }

    @Override
    public long onStatusMessage(
            StatusMessageFlyweight status,
            InetSocketAddress receiver,
            long senderLimit,
            int initialTermId,
            int positionBitsToShift,
            long timeNs) {
        return Math.max(senderLimit, FAR_AHEAD_BYTES);
    }

    /** Every duty cycle that finds nothing to send moves the limit on. */
    @Override
    public long onIdle(long timeNs, long senderLimit, long senderPosition, boolean isEos) {
        return senderPosition + FAR_AHEAD_BYTES;
    }
}
