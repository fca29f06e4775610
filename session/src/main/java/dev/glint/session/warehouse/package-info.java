/**
 * Glint's own catalog: transactions with snapshot isolation over immutable versions. The rules are
 * the same whether the {@link dev.glint.session.warehouse.WarehouseStore} is in memory or in a
 * folder.
 */
@NullMarked
package dev.glint.session.warehouse;

import org.jspecify.annotations.NullMarked;
