/** The Parquet format: its options, the inference of a schema, and a set of files as a source. */
@NullMarked
package dev.glint.formats.parquet;

import org.jspecify.annotations.NullMarked;
