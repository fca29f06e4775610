/** The SQL engine's way in to what lies behind the public RDD classes. Not a public API. */
@NullMarked
package dev.glint.core.access;

import org.jspecify.annotations.NullMarked;
