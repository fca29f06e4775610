/** Dividing rows among partitions, for a shuffle or for spill files. */
@NullMarked
package dev.glint.execution.exchange;

import org.jspecify.annotations.NullMarked;
