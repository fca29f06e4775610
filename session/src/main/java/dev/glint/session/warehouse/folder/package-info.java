/**
 * A warehouse in a folder: fragments as Parquet files, a log with an entry for each commit, and a
 * catalog that sums up the log so far.
 */
@NullMarked
package dev.glint.session.warehouse.folder;

import org.jspecify.annotations.NullMarked;
