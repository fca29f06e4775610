/**
 * Reused Python processes. A call names a handler in Python, and then frames of bytes stream both
 * ways. The Python side is the package {@code glint_worker} among this package's resources.
 */
@NullMarked
package dev.glint.python;

import org.jspecify.annotations.NullMarked;
