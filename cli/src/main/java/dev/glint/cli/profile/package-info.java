/** Draws what queries did as one self-contained page of HTML, without scripts. */
@NullMarked
package dev.glint.cli.profile;

import org.jspecify.annotations.NullMarked;
