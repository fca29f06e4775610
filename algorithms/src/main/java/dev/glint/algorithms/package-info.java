/** Published algorithms that both RDDs and SQL use. They know nothing of either. */
@NullMarked
package dev.glint.algorithms;

import org.jspecify.annotations.NullMarked;
