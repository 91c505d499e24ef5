package lang.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace of its own. */
abstract class EndToEnd {
  Workspace here;

  @BeforeEach
  final void makeWorkspace(@TempDir Path folder) {
    here = new Workspace(folder);
  }
}
