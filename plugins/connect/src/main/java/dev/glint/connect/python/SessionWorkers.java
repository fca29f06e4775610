package dev.glint.connect.python;

import dev.glint.connect.session.Artifacts;
import dev.glint.connect.session.ClientSession;
import dev.glint.error.PythonErrors;
import dev.glint.python.PythonPool;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the workers for a function: those of the session whose query calls it. A clone, or a reader
 * of a global view, so has its own workers and files, and outlives the session that the function
 * came from.
 *
 * @param definer the server-side id of that session, whose workers serve a job that no session has
 *     started
 */
record SessionWorkers(String definer) implements Serializable {
  PythonPool pool() {
    ClientSession session = ClientSession.servedOr(definer);
    if (session == null) {
      throw PythonErrors.noWorkers();
    }
    return session.part(
        PythonPool.class,
        () -> {
          var pool = new PythonPool();
          pool.findFilesWith(() -> files(session.artifacts()));
          return pool;
        });
  }

  private static PythonPool.SessionFiles files(Artifacts artifacts) {
    List<Path> modulePath = new ArrayList<>(artifacts.pythonPackages());
    Path folder = artifacts.files();
    if (folder != null) {
      modulePath.add(folder);
    }
    return new PythonPool.SessionFiles(folder, modulePath);
  }
}
