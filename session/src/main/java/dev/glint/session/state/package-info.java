/** What a session remembers (settings, temporary views, functions) and how it resolves names. */
@NullMarked
package dev.glint.session.state;

import org.jspecify.annotations.NullMarked;
