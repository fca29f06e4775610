/** Conversions from one type to another, written or implied. */
@NullMarked
package dev.glint.functions.cast;

import org.jspecify.annotations.NullMarked;
