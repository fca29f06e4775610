package dev.glint.sql;

import static dev.glint.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.session.state.SessionSettings;
import dev.glint.session.state.SparkSetting;
import dev.glint.session.state.SparkSettings;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class SettingsTest extends SessionTestBase {
  @Test
  void everySettingTakesItsOwnDefault() {
    SessionSettings settings = new SessionSettings(Map.of());
    assertThat(SparkSettings.all())
        .extracting(SparkSetting::key)
        .isSorted()
        .doesNotHaveDuplicates();
    for (SparkSetting setting : SparkSettings.all()) {
      String fallback = setting.fallback();
      if (fallback != null) {
        SessionSettings.check(setting.key(), fallback);
        assertThat(settings.get(setting.key())).isEqualTo(fallback);
      }
      assertThat(setting.description().isEmpty())
          .as(setting.key())
          .isEqualTo(setting.role() != SparkSetting.Role.USED);
    }
  }

  @Test
  void anOlderNameSetsWhatItsSuccessorDoes() {
    SessionSettings settings =
        new SessionSettings(Map.of("spark.sql.legacy.parquet.datetimeRebaseModeInRead", "LEGACY"));
    assertThat(settings.semantics().setting("spark.sql.parquet.datetimeRebaseModeInRead", ""))
        .isEqualTo("LEGACY");
  }

  @Test
  void theZoneFollowsTheJvmUntilItIsSet() {
    TimeZone before = TimeZone.getDefault();
    SessionSettings settings = new SessionSettings(Map.of());
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      assertThat(settings.semantics().zone().getId()).isEqualTo("Asia/Tokyo");
      settings.set(SparkSettings.TIME_ZONE, "Europe/Oslo");
      TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
      assertThat(settings.semantics().zone().getId()).isEqualTo("Europe/Oslo");
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void variablesAreReplacedInExpressionsAndNamesButNotInParameters() {
    GlintSession.setActiveSession(session);
    session.conf().set("n", "2");
    session.range(3).createOrReplaceTempView("part2");
    Dataset<Row> rows =
        session
            .table("part${n}")
            .where("id = ${n}")
            .selectExpr("'${n}' AS s")
            .withColumn("e", expr("${n} * 2"));
    assertThat(text(rows)).isEqualTo("[2,4]");
    assertThat(text(session.sql("SELECT ?, '${system:file.separator}'", new Object[] {"${n}"})))
        .isEqualTo("[${n},/]");
  }
}
