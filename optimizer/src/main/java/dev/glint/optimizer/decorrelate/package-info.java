/** Turns a join whose right side reads the left one's columns into ordinary joins. */
@NullMarked
package dev.glint.optimizer.decorrelate;

import org.jspecify.annotations.NullMarked;
