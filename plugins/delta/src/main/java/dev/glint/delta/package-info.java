/** Delta Lake as a table format. */
@NullMarked
package dev.glint.delta;

import org.jspecify.annotations.NullMarked;
