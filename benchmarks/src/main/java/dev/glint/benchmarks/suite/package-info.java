/** What is timed: the queries of each suite, and the data that they read. */
@NullMarked
package dev.glint.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
