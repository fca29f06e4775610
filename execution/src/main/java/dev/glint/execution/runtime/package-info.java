/**
 * What an operator is given inside a task: memory, spill files, limits, and the link to RDD
 * iterators.
 */
@NullMarked
package dev.glint.execution.runtime;

import org.jspecify.annotations.NullMarked;
