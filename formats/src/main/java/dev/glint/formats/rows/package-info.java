/** Runs a format that exchanges rows as one that exchanges batches. */
@NullMarked
package dev.glint.formats.rows;

import org.jspecify.annotations.NullMarked;
