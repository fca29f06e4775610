/** The backend that runs jobs on the threads of this JVM. */
@NullMarked
package dev.glint.core.local;

import org.jspecify.annotations.NullMarked;
