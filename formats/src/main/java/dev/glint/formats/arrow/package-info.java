/**
 * Arrow IPC files (Feather 2) and streams. Messages are framed here, on Arrow's metadata classes,
 * because Arrow's own readers and writers need a JVM flag.
 */
@NullMarked
package dev.glint.formats.arrow;

import org.jspecify.annotations.NullMarked;
