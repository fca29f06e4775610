/** Checks the answers, and writes the table and the chart. */
@NullMarked
package dev.glint.benchmarks.report;

import org.jspecify.annotations.NullMarked;
