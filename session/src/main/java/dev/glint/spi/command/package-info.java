/** The statements that a plug-in supplies, such as OPTIMIZE and CALL. */
@NullMarked
package dev.glint.spi.command;

import org.jspecify.annotations.NullMarked;
