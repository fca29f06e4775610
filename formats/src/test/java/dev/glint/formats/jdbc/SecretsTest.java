package dev.glint.formats.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.formats.testing.Tables;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLTransientException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecretsTest {
  @Test
  void aPasswordIsFoundInEveryFormOfUrl() {
    for (String url :
        List.of(
            "jdbc:postgresql://host/db?user=me&password=s3%21t&ssl=true",
            "jdbc:mysql://me:s3!t@host/db",
            "jdbc:sqlserver://host;password={s3!t};user=me",
            "jdbc:oracle:thin:me/s3!t@host:1521:db")) {
      assertThat(new SecretRedactor(url, Tables.options()).hide("me with s3!t"))
          .as(url)
          .isEqualTo("me with ***");
    }
  }

  @Test
  void aCauseWithoutItsPasswordStillTellsWhetherItMayPass() {
    SecretRedactor secrets = new SecretRedactor("jdbc:x:y", Tables.options("sslPassword", "s3!t"));
    SQLException clean = new SQLException("refused");
    assertThat(secrets.hide(clean)).isSameAs(clean);
    Throwable shown =
        secrets.hide(new SQLTransientConnectionException("lost", "08S01", new IOException("s3!t")));
    assertThat(shown).isInstanceOf(SQLTransientException.class);
    assertThat(((SQLException) shown).getSQLState()).isEqualTo("08S01");
    assertThat(shown.getCause()).isInstanceOf(IOException.class).hasMessageNotContaining("s3!t");
  }
}
