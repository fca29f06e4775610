/** The table of Glint's own settings, shared by the RDD and SQL layers. */
@NullMarked
package dev.glint.core.settings;

import org.jspecify.annotations.NullMarked;
