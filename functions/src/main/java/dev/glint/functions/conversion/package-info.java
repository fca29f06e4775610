/** The functions that are named after the types to which they cast. */
@NullMarked
package dev.glint.functions.conversion;

import org.jspecify.annotations.NullMarked;
