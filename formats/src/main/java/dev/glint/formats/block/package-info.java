/** The compressed blocks of Avro and ORC, which do not say how large their data is. */
@NullMarked
package dev.glint.formats.block;

import org.jspecify.annotations.NullMarked;
