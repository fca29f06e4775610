/**
 * Functions on strings and binary values. They work on UTF-8 bytes where they lie, and make a Java
 * string only for the rarely used ones.
 */
@NullMarked
package dev.glint.functions.string;

import org.jspecify.annotations.NullMarked;
