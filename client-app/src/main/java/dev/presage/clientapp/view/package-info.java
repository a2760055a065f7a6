/**
 * How a game supplies its own drawing and keys to the stock client. This is the client's whole public API. Everything
 * here runs on the thread that processes the world.
 */
@NullMarked
package dev.presage.clientapp.view;

import org.jspecify.annotations.NullMarked;
