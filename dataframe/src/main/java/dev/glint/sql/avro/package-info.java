/** The functions of the plug-in {@code avro}, under Spark's names. */
@NullMarked
package dev.glint.sql.avro;

import org.jspecify.annotations.NullMarked;
