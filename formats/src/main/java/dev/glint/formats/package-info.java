/** The front door to files: the list of formats, and the way from paths to a source of rows. */
@NullMarked
package dev.glint.formats;

import org.jspecify.annotations.NullMarked;
