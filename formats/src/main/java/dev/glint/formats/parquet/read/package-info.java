/**
 * Reads row groups into vectors: pages are decompressed only when a wanted row lies in them, and
 * only the wanted rows are decoded.
 */
@NullMarked
package dev.glint.formats.parquet.read;

import org.jspecify.annotations.NullMarked;
