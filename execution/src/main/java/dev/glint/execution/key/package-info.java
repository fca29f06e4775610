/** Hashing of keys, and the table that numbers distinct keys. */
@NullMarked
package dev.glint.execution.key;

import org.jspecify.annotations.NullMarked;
