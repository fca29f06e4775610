package dev.glint.orc;

import dev.glint.formats.block.BlockCompression;
import dev.glint.formats.file.DataFile;
import java.io.Serializable;

/**
 * What a task must know of a file to read any of its stripes.
 *
 * @param blockSize the most bytes that a compressed chunk stands for
 * @param stride the rows of a row group, or 0 if there is no index
 * @param proleptic whether old dates are Gregorian, and not Julian
 * @param writerVersion which of the known faults of statistics the writer was past
 */
record OrcLayout(
    DataFile file,
    OrcType root,
    BlockCompression compression,
    int blockSize,
    int stride,
    boolean proleptic,
    int writerVersion)
    implements Serializable {}
