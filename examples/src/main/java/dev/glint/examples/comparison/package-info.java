/** The same five jobs, written four times: as RDDs, typed Datasets, DataFrames and SQL. */
@NullMarked
package dev.glint.examples.comparison;

import org.jspecify.annotations.NullMarked;
