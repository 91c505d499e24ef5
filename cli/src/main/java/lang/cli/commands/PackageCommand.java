package lang.cli.commands;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lang.cli.Console;
import lang.cli.packaging.Packer;
import lang.cli.packaging.ProgramFiles;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Status;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang package}. It checks the program, if there is one, and leaves the writing
 * to {@link Packer}.
 */
@Command(
    name = "package",
    description = "Writes a program, a dialect or the workbench as a folder that can be moved.",
    footer = "  lang package --output dist --runtime FILE")
final class PackageCommand extends Subcommand {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write, which must be new or empty.")
  private File output = new File("");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The command, DIR/bin/NAME (default: the program's base name, or the id).")
  private @Nullable String name;

  @Option(
      names = "--lang",
      paramLabel = "ID",
      description = "The program's dialect; with no FILE, pack the workbench for just this one.")
  private @Nullable String dialectId;

  @Mixin private WithOption with = new WithOption();

  @Option(
      names = "--include",
      paramLabel = "PATH",
      description = "Also pack this file or folder, for loads of computed names. Repeatable.")
  private List<File> includes = new ArrayList<>();

  @Option(names = "--runtime", description = "Add a Java runtime, so that the folder needs none.")
  private boolean addsRuntime;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The program, or its folder; without one, the workbench is packed.")
  private @Nullable File file;

  PackageCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    if (output.getPath().isEmpty() || includes.contains(new File(""))) {
      throw new UsageError("--output and --include take a path, which cannot be empty", null);
    }
    return file != null ? packProgram(file) : packWorkbench();
  }

  private int packProgram(File operand) {
    Host host = console.host();
    Project project = new Project(dialects, host, CompileOptions.DEFAULT);
    CheckedProgram program =
        project.check(Launch.read(operand.getPath(), dialects, host), dialectId, with.files);
    Packer packer = packer(baseName(operand));
    List<Diagnostic> errors =
        CheckedProgram.diagnosticsOf(List.of(program)).stream()
            .filter(Diagnostic::isError)
            .toList();
    if (!errors.isEmpty()) {
      console.show(errors);
      return Status.PROGRAM_ERROR;
    }
    ProgramFiles files =
        new ProgramFiles(project, program, includes.stream().map(File::toPath).toList());
    console.show(files.warnings());
    packer.packProgram(files);
    return announce(packer);
  }

  private int packWorkbench() {
    if (!includes.isEmpty() || !with.files.isEmpty()) {
      throw new UsageError(
          (includes.isEmpty() ? "--with" : "--include") + " is for a program, and none is named",
          "add the program's FILE");
    }
    String id = dialectId == null ? null : dialects.get(dialectId).id();
    Packer packer = packer(requireNonNullElse(id, console.installation().name()));
    packer.packWorkbench(id);
    return announce(packer);
  }

  private Packer packer(String usualName) {
    return new Packer(
        console.installation(),
        dialects,
        output.toPath(),
        requireNonNullElse(name, usualName),
        addsRuntime);
  }

  private int announce(Packer packer) {
    console.print("Made " + output + ". Its command is " + packer.launcher() + ".\n");
    return Status.SUCCESS;
  }

  private static String baseName(File operand) {
    Path last = operand.toPath().toAbsolutePath().normalize().getFileName();
    String whole = last == null ? "" : last.toString();
    return operand.isFile() ? whole.replaceFirst("(?<=.)\\.[^.]*$", "") : whole;
  }
}
