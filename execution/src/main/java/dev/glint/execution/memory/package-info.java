/**
 * Off-heap memory: Arrow buffers grouped in arenas, counted in the memory budget, and read through
 * raw addresses.
 */
@NullMarked
package dev.glint.execution.memory;

import org.jspecify.annotations.NullMarked;
