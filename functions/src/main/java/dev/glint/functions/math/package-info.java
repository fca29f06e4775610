/** Mathematical and bitwise functions, rounding, and numbers in other bases. */
@NullMarked
package dev.glint.functions.math;

import org.jspecify.annotations.NullMarked;
