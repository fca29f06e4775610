package dev.glint.script;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SqlScriptTest {
  @TestFactory
  Stream<DynamicTest> scripts() {
    return Scripts.tests(List.of(Replay.values()), SessionClient::new);
  }
}
