package dev.presage.serverapp.internal.hosting;

import dev.presage.server.ServerStats;

/**
 * A hosted server's figures at one moment.
 *
 * @param lateTicks ticks begun more than one tick after they were due
 * @param frameMicrosP99 of whole frames that ran a tick, since the start: receiving, rules, snapshots and sending
 * @param busySeconds the sum of those frames
 */
public record ServerStatus(ServerStats stats, long lateTicks, long frameMicrosP99, double busySeconds) {}
