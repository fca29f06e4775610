package dev.glint.formats;

import dev.glint.error.FileErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.listing.DiscoveredPartitions;
import dev.glint.formats.listing.ListedSource;
import dev.glint.formats.listing.PartitionedSource;
import dev.glint.formats.listing.TableListing;
import dev.glint.rdd.GlintContext;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens files and folders as a table. */
public final class FileSources {
  private FileSources() {}

  /**
   * Lists the files as they are now. Every column of the result is nullable, as in Spark.
   *
   * @param format null to go by the extension of the first file
   * @param schema the user's, or null to infer one
   * @param context where to run the inference, or null for the calling thread
   */
  public static Source open(
      @Nullable FileFormat format,
      List<String> paths,
      Options options,
      @Nullable StructType schema,
      Semantics semantics,
      @Nullable GlintContext context) {
    return open(
        format,
        String.join(", ", paths),
        TableListing.of(paths, options, semantics),
        options,
        schema,
        semantics,
        context);
  }

  /** The same, for files that have been listed. */
  public static ListedSource open(
      @Nullable FileFormat format,
      String location,
      TableListing listing,
      Options options,
      @Nullable StructType schema,
      Semantics semantics,
      @Nullable GlintContext context) {
    TableListing filled = listing.withoutEmptyFiles();
    TableListing data = filled.files().isEmpty() && schema == null ? listing : filled;
    List<DataFile> files = data.files();
    FileFormat plain =
        format != null
            ? format
            : formatOf(location, filled.files().isEmpty() ? listing.files() : files);
    Formats.checkOptions(plain, options);
    FileFormat chosen = TolerantFormat.of(plain, options, semantics);
    if (schema == null && files.isEmpty() && !plain.hasFixedSchema()) {
      throw FileErrors.cannotInferSchema(chosen.name(), location);
    }
    FileInput input = new FileInput(location, files, options, semantics, context);
    DiscoveredPartitions partitioning = DiscoveredPartitions.discover(data, schema, semantics);
    return new ListedSource(
        partitioning.columns().isEmpty()
            ? chosen.open(input, schema)
            : PartitionedSource.open(chosen, input, schema, partitioning),
        listing,
        new ListedSource.Reading(plain.name(), options, semantics));
  }

  private static FileFormat formatOf(String location, List<DataFile> files) {
    FileFormat format = Formats.ofPath(files.isEmpty() ? location : files.get(0).path());
    if (format == null) {
      throw FileErrors.unknownExtension(location);
    }
    return format;
  }
}
