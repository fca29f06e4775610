/** Functions that run outside the engine, and the operators that stream batches through them. */
@NullMarked
package dev.glint.execution.external;

import org.jspecify.annotations.NullMarked;
