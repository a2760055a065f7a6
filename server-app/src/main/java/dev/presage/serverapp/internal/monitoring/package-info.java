/**
 * Tells the outside how a server is doing: Prometheus metrics, a health check, and Agones. None of it runs on the
 * server's thread.
 */
@NullMarked
package dev.presage.serverapp.internal.monitoring;

import org.jspecify.annotations.NullMarked;
