/** Carries inputs to the server, and keeps a client far enough ahead for them to arrive in time. */
@NullMarked
package dev.presage.input.internal;

import org.jspecify.annotations.NullMarked;
