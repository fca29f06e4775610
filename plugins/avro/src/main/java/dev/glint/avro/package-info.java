/**
 * Avro files and values. The Avro library parses schemas; values go straight to and from vectors.
 */
@NullMarked
package dev.glint.avro;

import org.jspecify.annotations.NullMarked;
