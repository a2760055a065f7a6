/**
 * A whole match in one thread: the real server and clients, over a seeded link, on a virtual clock. It needs no test
 * framework, no socket and no JVM flag.
 */
@NullMarked
package dev.presage.fakematch;

import org.jspecify.annotations.NullMarked;
