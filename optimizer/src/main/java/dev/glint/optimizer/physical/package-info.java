/** From the optimized Calcite plan to the operators that run it. */
@NullMarked
package dev.glint.optimizer.physical;

import org.jspecify.annotations.NullMarked;
