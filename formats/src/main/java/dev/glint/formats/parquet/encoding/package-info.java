/**
 * Parquet's encodings and codecs, between raw addresses. Every input lies in a padded buffer, and
 * every length in it is checked before use.
 */
@NullMarked
package dev.glint.formats.parquet.encoding;

import org.jspecify.annotations.NullMarked;
