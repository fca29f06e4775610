/** The functions that only windows have: rankings, and values taken from other rows. */
@NullMarked
package dev.glint.functions.window;

import org.jspecify.annotations.NullMarked;
