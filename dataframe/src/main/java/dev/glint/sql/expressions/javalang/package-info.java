/** Aggregates of a typed Dataset's objects, under the names that Spark gives them. */
@NullMarked
package dev.glint.sql.expressions.javalang;

import org.jspecify.annotations.NullMarked;
