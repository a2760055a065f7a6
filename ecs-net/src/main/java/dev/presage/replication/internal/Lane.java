package dev.presage.replication.internal;

import dev.presage.replication.budget.internal.Scheduler;
import dev.presage.replication.encoding.internal.SnapshotEncoder;
import dev.presage.replication.interest.internal.Interest;

/** All that writing a snapshot changes besides the client's own view. Threads that write at once each have their own. */
public final class Lane {
    final Interest interest;
    final Scheduler scheduler;
    final SnapshotEncoder encoder;

    private long preparedSerial;

    Lane(Interest interest, Scheduler scheduler, SnapshotEncoder encoder) {
        this.interest = interest;
        this.scheduler = scheduler;
        this.encoder = encoder;
    }

    Lane preparedFor(long serial) {
        if (preparedSerial != serial) {
            preparedSerial = serial;
            interest.onCapture();
            encoder.onCapture();
        }
        return this;
    }
}
