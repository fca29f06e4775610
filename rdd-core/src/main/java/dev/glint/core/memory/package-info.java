/** The one memory budget, and the means to tell how much of it a value takes. */
@NullMarked
package dev.glint.core.memory;

import org.jspecify.annotations.NullMarked;
