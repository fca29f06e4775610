package dev.glint.session.statement;

import dev.glint.core.settings.Settings;
import dev.glint.error.VariableErrors;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSetting;
import dev.glint.session.state.SparkSettings;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.ShowStatement;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SET, in all its forms. */
record SettingStatements(SessionState session) {
  private static final String VARIABLE = "hivevar:";

  static CommandResult pairs() {
    return new CommandResult("key", "value");
  }

  CommandResult set(SessionStatement.SetSetting set) {
    if (session.variables().find(List.of(set.key().split("\\.", -1))) != null) {
      throw VariableErrors.setAsSetting(set.key());
    }
    return set(set.key(), set.value());
  }

  CommandResult set(SessionStatement.SetTimeZone set) {
    return set(
        SparkSettings.TIME_ZONE, set.zone() == null ? ZoneId.systemDefault().getId() : set.zone());
  }

  CommandResult show(ShowStatement.ShowSettings show) {
    return show.verbose() ? documented() : show(show.key());
  }

  private CommandResult set(String key, String value) {
    session
        .settings()
        .set(key.startsWith(VARIABLE) ? key.substring(VARIABLE.length()) : key, value);
    return pairs().add(key, session.redaction().value(key, value));
  }

  private CommandResult show(@Nullable String key) {
    CommandResult listing = pairs();
    if (key == null) {
      session.redaction().pairs(session.settings().all()).forEach(listing::add);
    } else {
      listing.add(key, valueOf(key));
    }
    return listing;
  }

  private CommandResult documented() {
    CommandResult listing = new CommandResult("key", "value", "meaning", "Since version");
    Settings.all()
        .forEach(
            setting ->
                listing.add(setting.key(), valueOf(setting.key()), setting.description(), ""));
    SparkSettings.all().stream()
        .filter(setting -> setting.role() == SparkSetting.Role.USED)
        .forEach(
            setting ->
                listing.add(setting.key(), valueOf(setting.key()), setting.description(), ""));
    return listing;
  }

  private String valueOf(String key) {
    String value = session.settings().get(key);
    return value == null ? "<undefined>" : session.redaction().value(key, value);
  }
}
