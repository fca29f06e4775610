/** The functions that RDDs and Datasets take. All are serializable, and may throw any exception. */
@NullMarked
package dev.glint.rdd.function;

import org.jspecify.annotations.NullMarked;
