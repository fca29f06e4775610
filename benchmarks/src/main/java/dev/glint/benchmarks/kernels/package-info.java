/** JMH benchmarks of the loops that queries spend their time in. */
@NullMarked
package dev.glint.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
