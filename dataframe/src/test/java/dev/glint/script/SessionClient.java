package dev.glint.script;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.type.ValueText;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs SQL on an engine of its own. */
public final class SessionClient implements Client {
  private final Engine engine;
  private final Session session;

  public SessionClient(Map<String, String> settings) {
    this.engine = Engine.start(settings);
    this.session = engine.newSession();
  }

  @Override
  public Answer run(String sql) {
    ResolvedQuery query = session.execute(sql).query();
    List<DataType> types = Schemas.types(query.schema());
    ZoneId zone = session.state().semantics().zone();
    List<List<String>> rows = new ArrayList<>();
    try (Execution execution = session.state().execution(query)) {
      for (List<Object> row : execution.collectValues()) {
        rows.add(
            IntStream.range(0, row.size())
                .mapToObj(i -> ValueText.show(row.get(i), types.get(i), zone))
                .toList());
      }
    }
    return new Answer(
        List.of(query.schema().fieldNames()),
        types.stream().map(DataType::catalogString).toList(),
        rows);
  }

  @Override
  public void close() {
    engine.close();
  }
}
