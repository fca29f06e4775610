/** Hashes, digests and ciphers. `hash` and `xxhash64` give Spark's values bit for bit. */
@NullMarked
package dev.glint.functions.hash;

import org.jspecify.annotations.NullMarked;
