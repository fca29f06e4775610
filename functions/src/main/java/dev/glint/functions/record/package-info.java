/** Functions that read and write JSON and CSV text. */
@NullMarked
package dev.glint.functions.record;

import org.jspecify.annotations.NullMarked;
