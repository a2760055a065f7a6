/**
 * What keys and tokens hold, and their text form. Every cipher is the JDK's. Not API.
 */
@NullMarked
package dev.presage.security.internal;

import org.jspecify.annotations.NullMarked;
