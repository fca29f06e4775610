/** Aggregate functions, with their states laid out by column. */
@NullMarked
package dev.glint.functions.aggregate;

import org.jspecify.annotations.NullMarked;
