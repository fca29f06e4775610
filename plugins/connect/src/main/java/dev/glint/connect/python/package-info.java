/**
 * PySpark's user-defined functions as the engine's external functions and operations. The package
 * {@code glint_worker.sql} runs them.
 */
@NullMarked
package dev.glint.connect.python;

import org.jspecify.annotations.NullMarked;
