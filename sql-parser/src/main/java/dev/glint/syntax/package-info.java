/**
 * The unresolved tree: statements, relations and expressions as written, before any name or type is
 * known. The parser builds it from text, and the DataFrame API one call at a time.
 */
@NullMarked
package dev.glint.syntax;

import org.jspecify.annotations.NullMarked;
