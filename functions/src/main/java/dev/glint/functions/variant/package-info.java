/** The functions that make, read, describe and change VARIANT values. */
@NullMarked
package dev.glint.functions.variant;

import org.jspecify.annotations.NullMarked;
