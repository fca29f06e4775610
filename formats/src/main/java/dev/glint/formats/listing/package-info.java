/** Finding the files of a table, and the columns that their {@code key=value} folders stand for. */
@NullMarked
package dev.glint.formats.listing;

import org.jspecify.annotations.NullMarked;
