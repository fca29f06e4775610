/** Temporary files: private to the user, checksummed, and removed even after a killed process. */
@NullMarked
package dev.glint.core.disk;

import org.jspecify.annotations.NullMarked;
