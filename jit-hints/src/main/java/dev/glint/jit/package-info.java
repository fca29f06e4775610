/**
 * Makes classes cheaper for a cold JVM, with no JVM flag. It is used while Glint is built, and is
 * not part of it.
 */
@NullMarked
package dev.glint.jit;

import org.jspecify.annotations.NullMarked;
