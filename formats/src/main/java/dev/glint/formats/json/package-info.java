/** JSON Lines, and files of JSON documents or one array of them. */
@NullMarked
package dev.glint.formats.json;

import org.jspecify.annotations.NullMarked;
