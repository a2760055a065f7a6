/**
 * Captures the server's entities once per snapshot, decides what each client sees, and codes it against what that
 * client has acknowledged; docs/protocol.md has the format. It touches no socket and no clock. Not API: it may change
 * in any release.
 */
@NullMarked
package dev.presage.replication.internal;

import org.jspecify.annotations.NullMarked;
