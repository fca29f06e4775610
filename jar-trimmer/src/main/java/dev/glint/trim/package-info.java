/**
 * The build step that removes unreachable library code from the all-in-one jar. It is not part of
 * Glint.
 */
@NullMarked
package dev.glint.trim;

import org.jspecify.annotations.NullMarked;
