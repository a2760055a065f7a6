/**
 * Loads the stock server with the stock client's bots over real UDP, beside the first release and a bare UDP server.
 */
@NullMarked
package dev.presage.benchmarks.load;

import org.jspecify.annotations.NullMarked;
