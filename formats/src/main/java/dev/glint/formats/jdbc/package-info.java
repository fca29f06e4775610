/**
 * Tables of other databases: {@link dev.glint.formats.jdbc.JdbcSource} reads one, and {@link
 * dev.glint.formats.jdbc.JdbcOutput} writes one. What differs between databases is in a dialect.
 */
@NullMarked
package dev.glint.formats.jdbc;

import org.jspecify.annotations.NullMarked;
