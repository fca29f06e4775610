/** Hashes whose values are fixed by a standard, for functions and for file formats. */
@NullMarked
package dev.glint.execution.hash;

import org.jspecify.annotations.NullMarked;
