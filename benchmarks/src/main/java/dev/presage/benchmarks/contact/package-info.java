/** How contact between players, a ball and crates looks and what it costs, measured in kickoff on the virtual clock. */
@NullMarked
package dev.presage.benchmarks.contact;

import org.jspecify.annotations.NullMarked;
