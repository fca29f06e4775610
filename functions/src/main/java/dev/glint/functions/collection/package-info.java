/**
 * Functions on arrays, maps and structs, with the higher-order ones and the generators. They copy
 * elements from vector to vector, whatever the element type.
 */
@NullMarked
package dev.glint.functions.collection;

import org.jspecify.annotations.NullMarked;
