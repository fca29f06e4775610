/**
 * The interfaces that extend Glint: {@link dev.glint.spi.FileSystem} here, and file formats and
 * catalogs in the packages below. The built-in ones implement the same interfaces.
 */
@NullMarked
package dev.glint.spi;

import org.jspecify.annotations.NullMarked;
