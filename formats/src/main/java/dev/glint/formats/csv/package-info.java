/**
 * CSV: with Spark's defaults, or as people save it, with the dialect and the spellings worked out
 * from the file.
 */
@NullMarked
package dev.glint.formats.csv;

import org.jspecify.annotations.NullMarked;
