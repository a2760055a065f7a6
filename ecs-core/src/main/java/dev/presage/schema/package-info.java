/**
 * The annotations that say which fields of a game's components travel, and how. They touch no world and no network.
 */
@NullMarked
package dev.presage.schema;

import org.jspecify.annotations.NullMarked;
