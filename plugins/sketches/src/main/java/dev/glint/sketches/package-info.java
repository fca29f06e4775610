/** The sketch functions, on Apache DataSketches and in the byte forms that Spark uses. */
@NullMarked
package dev.glint.sketches;

import org.jspecify.annotations.NullMarked;
