package dev.glint.iceberg;

import java.util.List;
import org.apache.iceberg.DataFile;
import org.apache.iceberg.DeleteFile;
import org.apache.iceberg.PartitionSpec;

/** A data file as a manifest has it, with the delete files that apply to it. */
record LiveFile(DataFile file, PartitionSpec spec, List<DeleteFile> deletes) {}
