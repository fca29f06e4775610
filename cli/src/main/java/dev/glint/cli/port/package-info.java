/** Turns Java sources that use Spark into sources that use Glint. */
@NullMarked
package dev.glint.cli.port;

import org.jspecify.annotations.NullMarked;
