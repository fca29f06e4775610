/**
 * Turns JSON into vectors and back, and infers its schema, by Spark's rules; for the JSON functions
 * and the JSON files alike.
 */
@NullMarked
package dev.glint.execution.json;

import org.jspecify.annotations.NullMarked;
