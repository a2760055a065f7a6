package dev.presage.serverapp.internal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RoomReservationsTest {
    private final RoomReservations reservations = new RoomReservations(3);
    private long count;

    @Test
    void anAllocatedRoomCountsOnceFromItsAllocationToItsEnd() {
        count++;

        assertThat(corrected(0, 0, 0)).isEqualTo(1);
        assertThat(corrected(1, 1, 0)).isEqualTo(1);
        assertThat(corrected(1, 0, 0)).isZero();
    }

    @Test
    void anAllocationThatNobodyUsesIsGivenBack() {
        count++;

        assertThat(corrected(0, 0, 0)).isEqualTo(1);
        assertThat(corrected(0, 0, RoomReservations.LIFETIME.toNanos() + 1)).isZero();
    }

    @Test
    void aRoomThatNobodyAllocatedCountsToo() {
        assertThat(corrected(2, 2, 0)).isEqualTo(2);
        assertThat(corrected(2, 2, 0)).isEqualTo(2);
    }

    @Test
    void anAllocationBetweenReadingAndCorrectingIsKept() {
        corrected(1, 1, 0);
        long difference = reservations.correction(count, 1, 0, 0);
        count += 1 + difference;
        reservations.onCorrected(difference);

        assertThat(corrected(1, 0, 0)).isEqualTo(1);
    }

    private long corrected(long opened, int inUse, long nowNanos) {
        long difference = reservations.correction(count, opened, inUse, nowNanos);
        reservations.onCorrected(difference);
        count += difference;
        return count;
    }
}
