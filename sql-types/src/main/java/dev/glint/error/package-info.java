/**
 * The catalogue of errors: one class an area, one typed method an error, each with Spark's
 * condition name and SQLSTATE.
 */
@NullMarked
package dev.glint.error;

import org.jspecify.annotations.NullMarked;
