/** The interfaces of a catalog and its tables, and the values that describe them. */
@NullMarked
package dev.glint.spi.catalog;

import org.jspecify.annotations.NullMarked;
