/** Turns Java objects into vectors and back: scalars, collections, beans, records and tuples. */
@NullMarked
package dev.glint.encoder;

import org.jspecify.annotations.NullMarked;
