/**
 * A warehouse in a folder: tables as Parquet files, and one JSON catalog that says which files are
 * each table's.
 */
@NullMarked
package dev.glint.session.warehouse;

import org.jspecify.annotations.NullMarked;
