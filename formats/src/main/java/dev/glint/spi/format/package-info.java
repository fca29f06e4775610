/** The interface of a file format. */
@NullMarked
package dev.glint.spi.format;

import org.jspecify.annotations.NullMarked;
