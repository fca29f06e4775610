/**
 * The one memory pool: what is counted, who spills and who waits, and how the size of a value is
 * estimated.
 */
@NullMarked
package dev.glint.core.memory;

import org.jspecify.annotations.NullMarked;
