/**
 * From the bytes of a file to its text: compression, byte-order marks and charsets. RDDs,
 * DataFrames and the command all read and write through it.
 */
@NullMarked
package dev.glint.core.text;

import org.jspecify.annotations.NullMarked;
