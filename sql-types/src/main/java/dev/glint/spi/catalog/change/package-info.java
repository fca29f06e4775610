/** The changes that alter a table, and the parts of a table's definition that they carry. */
@NullMarked
package dev.glint.spi.catalog.change;

import org.jspecify.annotations.NullMarked;
