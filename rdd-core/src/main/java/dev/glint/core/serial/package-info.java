/**
 * Records as bytes: a compact encoding of common values, Kryo for the rest, and blocks of either.
 */
@NullMarked
package dev.glint.core.serial;

import org.jspecify.annotations.NullMarked;
