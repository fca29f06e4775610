/** Handles on files that are read whole. */
@NullMarked
package dev.glint.rdd.input;

import org.jspecify.annotations.NullMarked;
