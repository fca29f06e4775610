/** Loops and policies that casts, operators and the numeric and datetime functions share. */
@NullMarked
package dev.glint.functions.kernel;

import org.jspecify.annotations.NullMarked;
