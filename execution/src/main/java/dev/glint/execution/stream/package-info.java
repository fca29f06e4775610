/** Operators that pass rows along as they come, holding none. */
@NullMarked
package dev.glint.execution.stream;

import org.jspecify.annotations.NullMarked;
