package dev.glint.hadoop;

import dev.glint.core.files.HadoopFormats;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.settings.StorageSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;

/** The settings of one read or write through a Hadoop format, as they travel to its tasks. */
record JobSettings(StorageSettings values, String id) implements SharedAcrossTasks {
  private static final String S3_CONNECTOR = "org/apache/hadoop/fs/s3a/S3AFileSystem.class";

  /** The context's settings, and the request's on top. */
  static JobConf configure(HadoopFormats.Request request) {
    Map<String, String> settings = new HashMap<>(FileSystems.settings().asMap());
    if (request.configuration() != null) {
      settings.putAll(Configurations.explicit(request.configuration()));
    }
    return withFileSystems(Configurations.of(settings));
  }

  static JobSettings of(JobConf conf) {
    return new JobSettings(
        StorageSettings.of(Configurations.explicit(conf)),
        Long.toString(UUID.randomUUID().getLeastSignificantBits() >>> 1));
  }

  /** A new configuration for an attempt, which formats may change. */
  JobConf forAttempt(TaskAttemptID attempt) {
    JobConf conf = withFileSystems(Configurations.of(values.asMap()));
    conf.set(MRJobConfig.ID, attempt.getJobID().toString());
    conf.set(MRJobConfig.TASK_ID, attempt.getTaskID().toString());
    conf.set(MRJobConfig.TASK_ATTEMPT_ID, attempt.toString());
    conf.setBoolean(MRJobConfig.TASK_ISMAP, attempt.getTaskType() == TaskType.MAP);
    conf.setInt(MRJobConfig.TASK_PARTITION, attempt.getTaskID().getId());
    return conf;
  }

  TaskAttemptID attempt(TaskType type, int partition, long serial) {
    return new TaskAttemptID(id, 0, type, partition, (int) (serial & Integer.MAX_VALUE));
  }

  private static JobConf withFileSystems(JobConf conf) {
    use(conf, "file", PortableLocalFiles.class);
    if (conf.getResource(S3_CONNECTOR) == null) {
      List.of("s3", "s3a", "s3n").forEach(scheme -> use(conf, scheme, GlintFiles.class));
    }
    return conf;
  }

  private static void use(JobConf conf, String scheme, Class<?> files) {
    Configurations.setDefault(conf, "fs." + scheme + ".impl", files.getName());
    Configurations.setDefault(conf, "fs." + scheme + ".impl.disable.cache", "true");
  }
}
