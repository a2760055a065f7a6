/**
 * The plugin that makes an Artemis world the server of a match, and what it reports. Everything here runs on the
 * thread that processes the world.
 */
@NullMarked
package dev.presage.server;

import org.jspecify.annotations.NullMarked;
