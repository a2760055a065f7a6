/**
 * The files that the stock server and client write: the trace and the report. Both check their path before the match
 * starts.
 */
@NullMarked
package dev.presage.serverapp.internal.output;

import org.jspecify.annotations.NullMarked;
