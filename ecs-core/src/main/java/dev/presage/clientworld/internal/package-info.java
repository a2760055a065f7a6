/**
 * Puts a client's systems together, for the network's plugin and for the fake world alike. Not API: it may change in
 * any release.
 */
@NullMarked
package dev.presage.clientworld.internal;

import org.jspecify.annotations.NullMarked;
