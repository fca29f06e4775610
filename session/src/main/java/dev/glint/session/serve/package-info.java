/** What the {@code glint serve} command and the plug-in {@code connect} agree on. */
@NullMarked
package dev.glint.session.serve;

import org.jspecify.annotations.NullMarked;
