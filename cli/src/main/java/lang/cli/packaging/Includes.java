package lang.cli.packaging;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.StreamSupport;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;

/** Lists the files of an {@code --include}, and keeps secrets out of a package. */
final class Includes extends SimpleFileVisitor<Path> {
  private final Path named;
  private final SortedSet<Path> files = new TreeSet<>();

  private Includes(Path named) {
    this.named = named;
  }

  /** The file itself, or those in the folder, through any links. */
  static SortedSet<Path> under(Path path) {
    Includes search = new Includes(path);
    try {
      Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
    } catch (IOException unreadable) {
      throw UsageError.file("read", path, unreadable);
    }
    return search.files;
  }

  /** Whether the file is one that is packed only if an {@code --include} names it. */
  static boolean isSecret(Path file) {
    Path real = ImportMap.identity(file);
    // A link may lead into a repository. What is named inside one is meant.
    boolean leadsIntoGit =
        Files.isSymbolicLink(file)
            && StreamSupport.stream(real.spliterator(), false).anyMatch(Path.of(".git")::equals);
    return isSecretName(file) || isSecretName(real) || leadsIntoGit;
  }

  private static boolean isSecretName(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.equals(".env") || name.startsWith(".env.") || name.equals(".git");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return isWanted(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    if (attributes.isRegularFile() && isWanted(file)) {
      files.add(file);
    } else if (file.equals(named)) {
      throw new IOException("it is neither a plain file nor a folder");
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    // A link to a folder above it leads only to files that are listed already.
    if (failure instanceof FileSystemLoopException || !isWanted(file)) {
      return FileVisitResult.CONTINUE;
    }
    throw UsageError.file("read", file, failure);
  }

  private boolean isWanted(Path path) {
    return path.equals(named) || !isSecret(path);
  }
}
