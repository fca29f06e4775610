/**
 * Sends parts of a plan to the databases that hold their tables. {@link
 * dev.glint.optimizer.remote.SendToDatabases} is the entry; Calcite writes the SQL.
 */
@NullMarked
package dev.glint.optimizer.remote;

import org.jspecify.annotations.NullMarked;
