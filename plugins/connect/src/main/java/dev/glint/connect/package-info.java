/** A Spark Connect server: its gRPC calls, who may make them, and how failures travel. */
@NullMarked
package dev.glint.connect;

import org.jspecify.annotations.NullMarked;
