/**
 * Many matches behind one transport. A router reads each connection's greeting and hands the connection to its room, an
 * ordinary server world that then polls it directly. Rooms share only the {@code RoomTable}, under its lock.
 */
@NullMarked
package dev.presage.server.room.internal;

import org.jspecify.annotations.NullMarked;
