/** The messages of contact prediction: other players' inputs on their way down, and what a player saw on its way up. */
@NullMarked
package dev.presage.contact.internal;

import org.jspecify.annotations.NullMarked;
