/** Functions of dates, timestamps and intervals. */
@NullMarked
package dev.glint.functions.datetime;

import org.jspecify.annotations.NullMarked;
