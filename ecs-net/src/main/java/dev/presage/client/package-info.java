/**
 * The plugin that makes an Artemis world a client of a match, and what it reports. Everything here runs on the thread
 * that processes the world, and needs no graphics.
 */
@NullMarked
package dev.presage.client;

import org.jspecify.annotations.NullMarked;
