/**
 * What the table formats share: the scan of the files that a log lists, and the writing of new
 * ones.
 */
@NullMarked
package dev.glint.formats.table;

import org.jspecify.annotations.NullMarked;
