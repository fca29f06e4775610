/** Spark Connect's messages as Glint's syntax tree, and values and types in both directions. */
@NullMarked
package dev.glint.connect.plan;

import org.jspecify.annotations.NullMarked;
