/** The shapes of user-defined functions, from no arguments to 22. */
@NullMarked
package dev.glint.sql.udf;

import org.jspecify.annotations.NullMarked;
