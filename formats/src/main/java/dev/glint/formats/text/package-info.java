/**
 * Files of text as streams of UTF-8, whatever their compression and encoding, and what their
 * formats share.
 */
@NullMarked
package dev.glint.formats.text;

import org.jspecify.annotations.NullMarked;
