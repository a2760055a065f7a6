/** Puts a client's systems together, for the network's plugin and for the fake world alike. */
@NullMarked
package dev.presage.clientworld.internal;

import org.jspecify.annotations.NullMarked;
