/** The files and processes that RDDs read from and write to. */
@NullMarked
package dev.glint.core.files;

import org.jspecify.annotations.NullMarked;
