package lang.core.internal.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The present text of one file of a {@link SourceGraph}: what was pinned, or else what is on disk.
 */
final class FileText {
  /** Tells whether a file has changed, without reading it. */
  private record Stamp(FileTime modified, long size, @Nullable Object inode) {
    /** Unlike a record's equals, it costs nothing to link at start-up. */
    boolean matches(@Nullable Stamp other) {
      return other != null
          && modified.equals(other.modified)
          && size == other.size
          && Objects.equals(inode, other.inode);
    }
  }

  /** The files of the graph that are analyses of this text; there is seldom more than one. */
  final List<SourceFile> analyses = new ArrayList<>(1);

  private final String name;
  private final @Nullable Path path;
  private @Nullable Source pinned;
  private @Nullable Source saved;
  private @Nullable Stamp stamp;

  FileText(String name, @Nullable Path path) {
    this.name = name;
    this.path = path;
  }

  /** Yields the same object for as long as the text stays the same. */
  Source read() throws IOException {
    if (pinned != null) {
      return pinned;
    }
    if (path == null) {
      throw new NoSuchFileException(name);
    }
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    Stamp present = new Stamp(file.lastModifiedTime(), file.size(), file.fileKey());
    if (saved == null || !present.matches(stamp)) {
      saved = Source.read(name, path);
      stamp = present;
    }
    return saved;
  }

  boolean hasBeenRead() {
    return pinned != null || saved != null;
  }

  @Nullable Source pinned() {
    return pinned;
  }

  void pin(@Nullable Source source) {
    pinned = source;
  }
}
