/** What keys and tokens hold, and their text form. Every cipher is the JDK's. */
@NullMarked
package dev.presage.security.internal;

import org.jspecify.annotations.NullMarked;
