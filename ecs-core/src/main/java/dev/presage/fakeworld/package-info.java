/**
 * One client's world with no network and no clock, for testing a system. It needs no test framework and no JVM flag.
 */
@NullMarked
package dev.presage.fakeworld;

import org.jspecify.annotations.NullMarked;
