package benchmarks;

import static benchmarks.Benchmark.COMMAND;
import static benchmarks.Benchmark.print;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * What the tools cost on Micro-RU programs of many files. Each file has one function, and loads two
 * others, as in a binary tree, and one that all need.
 */
final class Projects {
  private static final int EDITS = 300;
  private static final String COMMON = "fn common(x) + x 1;\n";

  private Projects() {}

  static void measure() throws IOException {
    print(
        "| Files | `check` | For each file | An edit | × an edit of that file alone |%n|%s",
        " --- |".repeat(5));
    double alone = editSeconds(write(0));
    for (int files : List.of(1_000, 10_000)) {
      Path folder = write(files);
      Measurement check =
          Measurement.of(Benchmark.RUNS, List.of(COMMAND + " check " + folder.resolve("f1.micro")))
              .get(0);
      double edit = editSeconds(folder);
      print(
          "| %,d | %.2f s, %.0f MB | %.2f ms | %.1f ms | %.2f |",
          files,
          check.seconds(),
          check.megabytes(),
          1000 * check.seconds() / files,
          1000 * edit,
          edit / alone);
    }
  }

  private static Path write(int files) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/project" + files)).toAbsolutePath();
    Files.writeString(folder.resolve("common.micro"), COMMON);
    for (int i = 1; i <= files; i++) {
      String parts =
          2 * i + 1 > files
              ? "fn left(x) x;\nfn right(x) * 2 x;\n"
              : "let left:1 load \"f%d\";\nlet right:1 load \"f%d\";\n".formatted(2 * i, 2 * i + 1);
      Files.writeString(
          folder.resolve("f" + i + ".micro"),
          "let common:1 load \"common\";\n" + parts + "fn own(x) common + left x right x;\n");
    }
    return folder;
  }

  /**
   * The median time from an edit of the file that all need until the language server has done all
   * its work for it, with the program's first file open too.
   */
  private static double editSeconds(Path folder) throws IOException {
    Process server = new ProcessBuilder("sh", "-c", "exec " + COMMAND + " lsp").start();
    InputStream answers = new BufferedInputStream(server.getInputStream());
    send(server, "\"id\":0,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}");
    for (Path file : List.of(folder.resolve("f1.micro"), folder.resolve("common.micro"))) {
      if (Files.exists(file)) {
        send(
            server,
            "\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":{\"uri\":\"%s\",\"languageId\":\"\",\"version\":0,\"text\":\"%s\"}}"
                .formatted(
                    file.toUri(),
                    Files.readString(file).replace("\"", "\\\"").replace("\n", "\\n")));
      }
    }
    String uri = folder.resolve("common.micro").toUri().toString();
    double[] times = new double[EDITS];
    for (int edit = 1; edit <= EDITS; edit++) {
      long began = System.nanoTime();
      send(
          server,
          "\"method\":\"textDocument/didChange\",\"params\":{\"textDocument\":{\"uri\":\"%s\",\"version\":%d},\"contentChanges\":[{\"text\":\"fn common(x) + x %d;\"}]}"
              .formatted(uri, edit, edit));
      // The server works in order, so this is answered after all the edit's diagnostics.
      send(
          server,
          "\"id\":%d,\"method\":\"lang/dialect\",\"params\":{\"uri\":\"%s\"}".formatted(edit, uri));
      String answer;
      do {
        answer = receive(answers);
      } while (!answer.contains("\"id\":" + edit + ","));
      times[edit - 1] = (System.nanoTime() - began) / 1e9;
    }
    server.destroy();
    Arrays.sort(times);
    return times[EDITS / 2];
  }

  private static void send(Process server, String fields) throws IOException {
    byte[] json = ("{\"jsonrpc\":\"2.0\"," + fields + "}").getBytes(UTF_8);
    server.getOutputStream().write(("Content-Length: " + json.length + "\r\n\r\n").getBytes(UTF_8));
    server.getOutputStream().write(json);
    server.getOutputStream().flush();
  }

  private static String receive(InputStream answers) throws IOException {
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int next = answers.read();
      if (next < 0) {
        throw new IOException("the language server has ended");
      }
      header.append((char) next);
    }
    return new String(
        answers.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", ""))), UTF_8);
  }
}
