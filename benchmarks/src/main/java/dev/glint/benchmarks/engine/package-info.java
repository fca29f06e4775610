/** The engines that are timed, each in a JVM of its own. */
@NullMarked
package dev.glint.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
