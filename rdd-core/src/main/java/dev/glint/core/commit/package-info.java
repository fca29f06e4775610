/**
 * The one way in which files are published, all or nothing, and the listing that sees one whole
 * version. {@link dev.glint.core.commit.Commit} describes the protocol.
 */
@NullMarked
package dev.glint.core.commit;

import org.jspecify.annotations.NullMarked;
