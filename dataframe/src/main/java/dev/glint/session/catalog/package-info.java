/** Databases, tables and views, and the warehouse that keeps them. */
@NullMarked
package dev.glint.session.catalog;

import org.jspecify.annotations.NullMarked;
