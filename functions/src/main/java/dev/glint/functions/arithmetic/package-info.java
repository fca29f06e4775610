/** The arithmetic operators, on numbers and on dates, timestamps and intervals. */
@NullMarked
package dev.glint.functions.arithmetic;

import org.jspecify.annotations.NullMarked;
