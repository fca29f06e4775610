/** A session's databases, tables and functions as objects. */
@NullMarked
package dev.glint.sql.catalog;

import org.jspecify.annotations.NullMarked;
