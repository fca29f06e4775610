/**
 * Estimates of rows and of columns, from the sources' statistics. They steer plans and never decide
 * a result.
 */
@NullMarked
package dev.glint.optimizer.estimate;

import org.jspecify.annotations.NullMarked;
