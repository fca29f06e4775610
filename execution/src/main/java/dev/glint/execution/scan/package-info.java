/**
 * The contract between the engine and whatever holds a table's rows, and the operator that reads
 * them.
 */
@NullMarked
package dev.glint.execution.scan;

import org.jspecify.annotations.NullMarked;
