/**
 * Apache Iceberg tables and catalogs. Iceberg's library keeps the metadata and makes the commits,
 * and Glint reads and writes the data files.
 */
@NullMarked
package dev.glint.iceberg;

import org.jspecify.annotations.NullMarked;
