/** What the server keeps for each client: its session, artifacts and resolved plans. */
@NullMarked
package dev.glint.connect.session;

import org.jspecify.annotations.NullMarked;
