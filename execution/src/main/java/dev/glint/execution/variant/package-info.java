/**
 * VARIANT values in the Parquet project's encoding: reading them in place, building them, paths
 * into them, and their JSON text.
 */
@NullMarked
package dev.glint.execution.variant;

import org.jspecify.annotations.NullMarked;
