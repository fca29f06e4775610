/** A snapshot as a table: its schema, its scans and its writes. */
@NullMarked
package dev.glint.delta.table;

import org.jspecify.annotations.NullMarked;
