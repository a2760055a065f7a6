package dev.presage.serverapp.internal.hosting;

import dev.presage.server.ServerStats;

/**
 * One room's figures at one moment.
 *
 * @param slot the lowest number from 1 that no other open room had, so that metrics have few label values
 */
public record RoomStatus(int slot, ServerStats stats, long lateTicks, double busySeconds) {}
