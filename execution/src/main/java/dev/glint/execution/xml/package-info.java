/** Converts between XML and values, for the format and the functions alike. */
@NullMarked
package dev.glint.execution.xml;

import org.jspecify.annotations.NullMarked;
