/**
 * Hadoop's sequence files and the encodings of its common {@code Writable}s, without Hadoop. They
 * are in the core because object files are sequence files.
 */
@NullMarked
package dev.glint.core.sequence;

import org.jspecify.annotations.NullMarked;
