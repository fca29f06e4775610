/** The data types of columns and the schemas of tables, with the names that Spark gives them. */
@NullMarked
package dev.glint.sql.types;

import org.jspecify.annotations.NullMarked;
