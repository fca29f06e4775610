/** Reads the compiled code of users' classes, to learn which fields of an object a lambda reads. */
@NullMarked
package dev.glint.bytecode;

import org.jspecify.annotations.NullMarked;
