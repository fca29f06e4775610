/** Hadoop's file systems for Glint, and its input and output formats for RDDs. */
@NullMarked
package dev.glint.hadoop;

import org.jspecify.annotations.NullMarked;
