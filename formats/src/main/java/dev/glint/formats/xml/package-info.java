/** XML files, with an element for each row. */
@NullMarked
package dev.glint.formats.xml;

import org.jspecify.annotations.NullMarked;
