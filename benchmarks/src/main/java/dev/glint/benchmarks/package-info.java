/** The command that times Glint beside DuckDB and Spark. */
@NullMarked
package dev.glint.benchmarks;

import org.jspecify.annotations.NullMarked;
