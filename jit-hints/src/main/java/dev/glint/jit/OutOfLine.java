package dev.glint.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps the JIT from inlining a method into its callers.
 *
 * <p>It belongs on methods that run once a batch or less and lead to much other code, and on the
 * slow paths of methods that run once a value. Left alone, HotSpot copies them, with every loop
 * below, into each of their callers. That gains nothing, and takes the optimizing compiler up to a
 * second for a caller, during which the loops that matter wait in its queue.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface OutOfLine {}
