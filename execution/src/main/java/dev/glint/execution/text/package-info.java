/** What the text formats have in common: their options, and how they spell dates and times. */
@NullMarked
package dev.glint.execution.text;

import org.jspecify.annotations.NullMarked;
