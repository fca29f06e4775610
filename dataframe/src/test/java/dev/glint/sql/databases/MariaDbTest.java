package dev.glint.sql.databases;

/** The same server through MariaDB's driver. */
class MariaDbTest extends MySqlTest {
  @Override
  String scheme() {
    return "jdbc:mariadb";
  }
}
