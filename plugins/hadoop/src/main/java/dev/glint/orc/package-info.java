/**
 * ORC files. Glint decodes them itself, straight into vectors and without loading Hadoop; the ORC
 * library writes them.
 */
@NullMarked
package dev.glint.orc;

import org.jspecify.annotations.NullMarked;
