/** Collations by name, and the interface of the plug-in that gives those of the locales. */
@NullMarked
package dev.glint.types.collation;

import org.jspecify.annotations.NullMarked;
