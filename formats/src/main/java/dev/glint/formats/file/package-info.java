/** What every file format shares: its contract, its options, and the files that it is given. */
@NullMarked
package dev.glint.formats.file;

import org.jspecify.annotations.NullMarked;
