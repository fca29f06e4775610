/**
 * Random values, facts about the session and the task, raised errors, and the refusals of functions
 * that Glint lacks.
 */
@NullMarked
package dev.glint.functions.misc;

import org.jspecify.annotations.NullMarked;
