/**
 * The build step that writes the repetitive parts of the public API: most methods of {@code
 * functions}, and {@code UDF0} to {@code UDF22} with their overloads. Not needed at run time.
 */
@NullMarked
package dev.glint.generator;

import org.jspecify.annotations.NullMarked;
