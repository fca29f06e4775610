package dev.glint.core.serial;

import java.io.Serializable;

/**
 * Marks what the tasks on one machine share and is never copied for one of them, such as a
 * broadcast value.
 */
public interface SharedAcrossTasks extends Serializable {}
