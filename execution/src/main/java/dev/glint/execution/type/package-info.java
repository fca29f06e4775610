/**
 * What the values of each type mean: their equality, hash, order and text. Operators ask {@link
 * dev.glint.execution.type.TypeOperators}, and assume none of these from a vector's layout.
 */
@NullMarked
package dev.glint.execution.type;

import org.jspecify.annotations.NullMarked;
