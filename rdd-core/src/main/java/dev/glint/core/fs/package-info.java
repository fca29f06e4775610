/** Paths, the file system that serves each, and the local one. */
@NullMarked
package dev.glint.core.fs;

import org.jspecify.annotations.NullMarked;
