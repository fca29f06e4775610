/** What a place to run jobs must provide, be it the threads of this JVM or a cluster. */
@NullMarked
package dev.glint.core.backend;

import org.jspecify.annotations.NullMarked;
