/** The registry of built-in functions. Each family lives in a package below. */
@NullMarked
package dev.glint.functions;

import org.jspecify.annotations.NullMarked;
