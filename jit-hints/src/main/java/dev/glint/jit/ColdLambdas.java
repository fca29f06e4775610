package dev.glint.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that the lambdas of a functional interface run while a query is planned, and not for its
 * values, so that those of a package may share one class. It counts in the module that declares the
 * interface.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ColdLambdas {}
