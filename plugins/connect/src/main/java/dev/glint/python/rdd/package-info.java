/**
 * The JVM's side of the Python package {@code glint}. A Python RDD is an RDD of batches, each a
 * pickled list, so its lineage, shuffle, cache and recovery are those of any other.
 */
@NullMarked
package dev.glint.python.rdd;

import org.jspecify.annotations.NullMarked;
