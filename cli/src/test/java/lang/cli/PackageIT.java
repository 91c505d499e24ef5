package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Makes packages from the unpacked archive, and runs each elsewhere, with its sources gone. */
class PackageIT extends EndToEnd {
  /**
   * Packs in the folder {@code src}, deletes that, moves the package to {@code a place}, and yields
   * the warnings. A file in place of the cache saves the seconds that a class archive takes.
   */
  private String pack(String variables, String arguments) {
    Workspace.Result result =
        here.run(
            "mkdir -p src && (cd src && "
                + variables
                + " lang package --output made/out "
                + arguments
                + ") && mv src/made/out 'a place' && rm -r src && touch 'a place/lib/cache'");
    assertEquals(0, result.status(), result.err());
    return result.err();
  }

  @Test
  @Tag("slow")
  void theRayTracerNeedsNoJava() {
    here.output("mkdir src && cp -R \"$INSTALL/examples/micro-ru/raytracer\" src");
    String picture = here.run("lang run src/raytracer").out();
    assertEquals(22, picture.lines().filter(line -> line.length() == 72).count());
    assertEquals("", pack("", "--runtime raytracer"));
    long bytes = Long.parseLong(here.output("rm 'a place/lib/cache'; tar -cz 'a place' | wc -c"));
    assertTrue(bytes < 30_000_000, bytes + " bytes");

    assertEquals(
        new Workspace.Result(0, picture, ""),
        here.run("env -i PATH=/nowhere 'a place/bin/raytracer'"));
    here.output("test -s 'a place/lib/cache/classes.jsa'");
  }

  @Test
  void theSurveyHasTheFilesOfItsFirstLine() {
    here.output("cp -R \"$INSTALL/examples/together\" src");
    assertEquals("", pack("", "survey.tt"));
    assertEquals(
        IntStream.of(0, 100_000, 200_000).mapToObj(from -> "" + primes(from)).toList(),
        here.output("'a place/bin/survey'").lines().map(row -> row.replaceAll(".* ", "")).toList());
  }

  @Test
  void loxIsACommandOfItsOwn() throws Exception {
    Plugins.copyTo(here);
    here.output("mkdir src && mv lox.jar calc.jar minipy.jar src");
    assertEquals("", pack("LANG_PLUGINS=.", "--lang lox"));
    assertEquals("lox.jar", here.output("ls 'a place/plugins'"));

    String lox = "LANG_PLUGINS=gone.jar 'a place/bin/lox' ";
    here.write("twice.cro", "def twice(n number) number { return 2 * n; }");
    here.write("script.txt", "print twice(21);");
    assertEquals("42", here.output(lox + "--with twice.cro script.txt"));
    assertEquals("3", here.output("echo 'print 1 + 2;' | " + lox + "repl"));
    String help = here.output(lox + "run --help");
    assertTrue(help.startsWith("Usage: lox run") && !help.contains("lang"), help);
    here.failure(lox + "run --lang mlang -e 1", 2, "`lox run --help` shows the usage");
    try (Editor editor = new Editor(here, lox + "lsp")) {
      assertFalse(editor.open("a.txt", "print (;").isEmpty());
    }
  }

  @Test
  void theWholeWorkbenchKeepsItsPlugins() {
    Plugins.copyTo(here);
    here.output("mkdir src && cp calc.jar src");
    assertEquals("", pack("LANG_PLUGINS=calc.jar", ""));
    assertEquals("3.0", here.output("'a place/bin/lang' --lang calc -e 'print(1 + 2);'"));
    here.output("LANG_PLUGINS=calc.jar 'a place/bin/lang' new tiny && test -d 'a place/kit'");
  }

  @Test
  void anOddNameStaysTextAndEveryArgumentIsTheProgramsOwn() {
    here.write(
        "src/echo.micro",
        "let for_each:2 load \"std/list/for_each\"; for_each tail args fn(a) outln a;");
    String name = "'$(touch hit) \"%PATH%\" & it'\\''s'";
    assertEquals("", pack("", "echo.micro --name " + name));
    here.output("cmp \"$INSTALL/bin/lang.cmd\" 'a place/bin/'" + name + ".cmd");

    List<String> arguments =
        List.of("--max-memory", "16m", "--help", "--", here.program("mlang", ""), "--lang");
    assertEquals(
        arguments,
        here.output("'a place/bin/'" + name + " " + String.join(" ", arguments)).lines().toList());
    here.failure(
        "JAVA_HOME= PATH=/nowhere 'a place/bin/'" + name,
        2,
        "error: $(touch hit) \"%PATH%\" & it's needs Java");
  }

  @Test
  void librariesLinksAndIncludedFilesGoAlongButNoSecrets() {
    here.write(
        "src/app/main.micro",
        """
        outln load "shared"
        outln load "linked"
        outln load + "parts/" "one"
        outln load + "themes/" "dark" outln env "A"
        fn never() load "absent";
        load "bad"
        """);
    here.write("src/library/shared.micro", "\"shared\"");
    here.write("src/library/themes/dark.micro", "\"dark\"");
    here.write("src/far/target.micro", "\"linked\"");
    here.write("src/app/parts/one.micro", "load \"helper\"");
    here.write("src/app/vendor/helper.micro", "\"helped\"");
    here.write("src/app/bad.micro", "\n+ 1 {}");
    here.write("src/app/.env", "A=hidden");
    here.write("src/app/parts/.env", "A=hidden");
    here.write("src/app/named/.env", "A=shown");
    here.output("ln -s ../far/target.micro src/app/linked.micro");
    String warnings =
        pack(
            "MICRO_LIBRARY=library",
            "app/main.micro --include app/parts --include library/themes --include app/named/.env");
    assertEquals(3, warnings.lines().filter(line -> line.contains("--include")).count(), warnings);
    assertEquals("A=shown", here.output("grep -rh ^A= 'a place/app'"));

    Workspace.Result result = here.run("'a place/bin/main'");
    assertEquals("shared\nlinked\nhelped\ndark\nshown\n", result.out());
    assertEquals(1, result.status());
    assertTrue(
        result.err().matches("(?s).*--> bad.micro:2:1.*2 \\| \\+ 1.* at main.micro:6:1.*"),
        result.err());
  }

  @Test
  void aWithFileSearchesTheProgramsVendorFolderAsInARun() {
    here.write("src/main.mlang", "#!lang --with lib/f.micro\nprint(f(0))");
    here.write("src/lib/f.micro", "let v load \"v\"; fn f(x) v;");
    here.write("src/lib/vendor/v.micro", "1");
    here.write("src/vendor/v.micro", "2");
    pack("", "main.mlang");
    assertEquals("2", here.output("'a place/bin/main'"));
  }

  @Test
  void aRefusalLeavesNothing() {
    String pack = "lang package --output new/out ";
    String good = here.program("mlang", "");
    here.write("broken.micro", "outln (");
    here.failure(pack + here.write("a.micro", "load \"broken\""), 1, "broken.micro:1");
    here.failure(pack + good + " --name a/b", 2, "cannot be a command's name");
    here.failure(pack + good + " --include absent", 2, "cannot read absent");
    here.failure(pack + "--include " + good, 2, "--include is for a program");
    here.failure("lang package --output . " + good, 2, "is not an empty folder");
    here.failure("ulimit -f 1000; " + pack + good, 2, "cannot write new/out");
    here.failure(pack + "--lang nothing", 2, "unknown dialect");
    here.output("test ! -e new");
  }

  private static long primes(int from) {
    return IntStream.range(from, from + 100_000)
        .filter(n -> n > 1 && IntStream.rangeClosed(2, (int) Math.sqrt(n)).allMatch(d -> n % d > 0))
        .count();
  }
}
