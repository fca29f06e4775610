package dev.glint.delta.log;

import static java.util.Objects.requireNonNullElse;

import dev.glint.error.DeltaErrors;
import dev.glint.execution.text.Options;
import io.delta.kernel.exceptions.KernelException;
import io.delta.kernel.internal.TableConfig;
import io.delta.kernel.internal.actions.Format;
import io.delta.kernel.internal.actions.Metadata;
import io.delta.kernel.internal.actions.Protocol;
import io.delta.kernel.internal.tablefeatures.TableFeature;
import io.delta.kernel.internal.tablefeatures.TableFeatures;
import io.delta.kernel.internal.types.DataTypeJsonSerDe;
import io.delta.kernel.internal.util.ColumnMapping;
import io.delta.kernel.internal.util.VectorUtils;
import io.delta.kernel.types.StringType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Asks Delta Kernel what a new definition of a table entails: valid properties, ids and physical
 * names for new columns, and a protocol that has the features in use. Queries never load it.
 */
public final class ProtocolRules {
  /** A table's protocol and metadata. */
  public record Definition(LogObject protocol, LogObject metadata) {}

  /** Spark's, which Kernel does not know. None changes what a writer must do. */
  private static final Pattern HINTS =
      Pattern.compile(
          "(?i)delta\\.(autoOptimize.*|targetFileSize|tuneFileSizesForRewrites|isolationLevel|randomizeFilePrefixes|randomPrefixLength|checkpointRetentionDuration|dataSkippingStringPrefixLength)");

  private static final Pattern SWITCHES = Pattern.compile("(?i)delta\\.(appendOnly|enable.*)");
  private static final String READER = "delta.minReaderVersion";
  private static final String WRITER = "delta.minWriterVersion";

  private ProtocolRules() {}

  /** A property that a statement sets, under its usual spelling; it fails if it is not valid. */
  public static String checkedKey(String root, String key, String value) {
    if (DeltaProperties.isInternal(key)) {
      throw DeltaErrors.notPossible(root, "setting " + key + ", which it keeps by itself");
    }
    for (String version : List.of(READER, WRITER)) {
      if (version.equalsIgnoreCase(key)) {
        return version;
      }
    }
    if (SWITCHES.matcher(key).matches()) {
      // Kernel would take any other word for false.
      new Options(Map.of(key, value)).flag(key, false);
    }
    if (HINTS.matcher(key).matches() || key.startsWith("delta.feature.")) {
      return key;
    }
    try {
      return TableConfig.validateAndNormalizeDeltaProperties(Map.of(key, value))
          .keySet()
          .iterator()
          .next();
    } catch (KernelException | IllegalArgumentException e) {
      throw DeltaErrors.invalidDefinition(
              root, key + " cannot be '" + value + "'. " + e.getMessage())
          .causedBy(e);
    }
  }

  /**
   * The definition to commit for some metadata.
   *
   * @param features those that the metadata alone does not show
   * @param keepsFiles whether the snapshot's files stay, so that its columns keep their stored
   *     names
   */
  public static Definition complete(
      Snapshot base, LogObject metadata, List<String> features, boolean keepsFiles) {
    try {
      Map<String, String> properties = new LinkedHashMap<>(DeltaProperties.of(metadata).all());
      Protocol protocol = requested(base.protocol(), properties);
      if (keepsFiles) {
        ColumnMapping.verifyColumnMappingChange(base.properties().all(), properties);
      }
      Metadata given = toKernel(metadata, properties);
      var overrides = TableFeatures.extractFeaturePropertyOverrides(given);
      Metadata plain = overrides._2.orElse(given);
      // Only the columns that are in the files already may have their own names as physical ones.
      Optional<Metadata> mapped =
          ColumnMapping.updateColumnMappingMetadataIfNeeded(
              plain, !keepsFiles || base.properties().mapsColumns());
      Metadata result = mapped.orElse(plain);
      Set<TableFeature> wanted = new HashSet<>(overrides._1);
      features.forEach(name -> wanted.add(TableFeatures.getTableFeature(name)));
      protocol =
          TableFeatures.autoUpgradeProtocolBasedOnMetadata(result, wanted, protocol)
              .map(upgrade -> upgrade._1)
              .orElse(protocol);
      Definition definition =
          new Definition(
              base.version() >= 0 && protocol.equals(toKernel(base.protocol()))
                  ? base.protocol()
                  : toJson(protocol),
              metadata.with(
                  "schemaString",
                  result.getSchemaString(),
                  "configuration",
                  new TreeMap<>(result.getConfiguration())));
      DeltaFeatures.checkWritable(base.root(), definition.protocol, definition.metadata);
      return definition;
    } catch (KernelException | IllegalArgumentException e) {
      throw DeltaErrors.invalidDefinition(base.root(), String.valueOf(e.getMessage())).causedBy(e);
    }
  }

  /** The names of all its features, also those that its versions imply. */
  public static List<String> features(LogObject protocol) {
    return protocol.has("writerFeatures")
        ? protocol.texts("writerFeatures").stream().sorted().toList()
        : toKernel(protocol).getImplicitlySupportedFeatures().stream()
            .map(TableFeature::featureName)
            .sorted()
            .toList();
  }

  /** The protocol with at least the versions that properties ask for, which are taken out. */
  private static Protocol requested(LogObject present, Map<String, String> properties) {
    Protocol protocol = toKernel(present);
    int reader = Integer.parseInt(requireNonNullElse(properties.remove(READER), "1"));
    int writer = Integer.parseInt(requireNonNullElse(properties.remove(WRITER), "1"));
    if (reader < 1 || reader > 3 || writer < 1 || writer > 7) {
      throw new IllegalArgumentException(
          "The protocol has the reader versions 1 to 3, and the writer versions 1 to 7.");
    }
    // The last versions only say that features are listed, which happens when one needs it.
    return writer <= protocol.getMinWriterVersion() || writer == 7
        ? protocol
        : protocol.merge(new Protocol(writer >= 5 ? 2 : 1, writer));
  }

  private static Protocol toKernel(LogObject protocol) {
    return new Protocol(
        (int) protocol.number("minReaderVersion", 1),
        (int) protocol.number("minWriterVersion", 2),
        new HashSet<>(protocol.texts("readerFeatures")),
        new HashSet<>(protocol.texts("writerFeatures")));
  }

  private static Metadata toKernel(LogObject metadata, Map<String, String> properties) {
    String schema = metadata.text("schemaString");
    return new Metadata(
        metadata.text("id"),
        Optional.empty(),
        Optional.empty(),
        new Format(),
        schema,
        DataTypeJsonSerDe.deserializeStructType(schema),
        VectorUtils.buildArrayValue(metadata.texts("partitionColumns"), StringType.STRING),
        Optional.empty(),
        VectorUtils.stringStringMapValue(properties));
  }

  private static LogObject toJson(Protocol protocol) {
    return LogObject.of(
        "minReaderVersion",
        protocol.getMinReaderVersion(),
        "minWriterVersion",
        protocol.getMinWriterVersion(),
        "readerFeatures",
        protocol.supportsReaderFeatures()
            ? protocol.getReaderFeatures().stream().sorted().toList()
            : null,
        "writerFeatures",
        protocol.supportsWriterFeatures()
            ? protocol.getWriterFeatures().stream().sorted().toList()
            : null);
  }
}
