/** Prints the rows of a query as a table, CSV, JSON or Markdown, a batch at a time. */
@NullMarked
package dev.glint.cli.print;

import org.jspecify.annotations.NullMarked;
