/** How the data types reach the SQL parser, which is built on top of them. Internal. */
@NullMarked
package dev.glint.types.spi;

import org.jspecify.annotations.NullMarked;
