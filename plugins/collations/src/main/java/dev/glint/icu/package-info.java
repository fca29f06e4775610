/** The collations of the locales, on ICU4J. */
@NullMarked
package dev.glint.icu;

import org.jspecify.annotations.NullMarked;
