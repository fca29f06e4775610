/** The {@code glint} command: its arguments, its subcommands and its exit status. */
@NullMarked
package dev.glint.cli;

import org.jspecify.annotations.NullMarked;
