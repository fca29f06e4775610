/** OPTIMIZE, VACUUM, RESTORE, and the descriptions of a table and its history. */
@NullMarked
package dev.glint.delta.command;

import org.jspecify.annotations.NullMarked;
