/** Writes batches as Parquet, with dictionaries, statistics, checksums and a page index. */
@NullMarked
package dev.glint.formats.parquet.write;

import org.jspecify.annotations.NullMarked;
