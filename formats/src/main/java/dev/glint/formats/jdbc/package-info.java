/**
 * A table or query of another database as a source. Only the wanted columns are selected, and the
 * scan's domains become a WHERE clause.
 */
@NullMarked
package dev.glint.formats.jdbc;

import org.jspecify.annotations.NullMarked;
