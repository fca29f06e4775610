/**
 * Runs the statements of a script or a shell: progress, cancellation, results and error messages.
 */
@NullMarked
package dev.glint.cli.run;

import org.jspecify.annotations.NullMarked;
