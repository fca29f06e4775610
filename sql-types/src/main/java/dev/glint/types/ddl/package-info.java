/** Reads types from DDL text, and holds what SQL's parser shares with that: names and strings. */
@NullMarked
package dev.glint.types.ddl;

import org.jspecify.annotations.NullMarked;
