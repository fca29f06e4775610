/** What a Parquet file says of itself: the footer, the schema, page headers and page indexes. */
@NullMarked
package dev.glint.formats.parquet.metadata;

import org.jspecify.annotations.NullMarked;
