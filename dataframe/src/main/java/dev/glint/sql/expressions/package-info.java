/** Windows, user-defined functions and aggregators, for use in columns. */
@NullMarked
package dev.glint.sql.expressions;

import org.jspecify.annotations.NullMarked;
