/**
 * Finds matches on the local network, by IPv4 broadcast. It has a socket and a format of its own, and touches no world:
 * what it finds is an address to connect to.
 */
@NullMarked
package dev.presage.lan;

import org.jspecify.annotations.NullMarked;
