package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The archive, and the launcher of a checkout. */
class InstallIT extends EndToEnd {
  @Test
  void theBundledSuiteRunsFromAnywhere() {
    assertTrue(
        here.output("lang test --filter essentials")
            .matches("(?s).*micro-en.*micro-ru.*mlang.*ticktock.*\n\\d{3} passed, 0 failed"));
  }

  /** Root may write anywhere, so it runs the copy as another user. */
  @Test
  void aReadOnlyCopyRunsThroughALink() {
    here.output(
        "cp -R \"$INSTALL\" 'a copy' && rm -rf 'a copy/lib/cache' && chmod -R a+rX,a-w 'a copy' && chmod 777 . && ln -s 'a copy/bin/lang' link");
    String user =
        "$([ $(id -u) != 0 ] || echo setpriv --reuid=65534 --regid=65534 --clear-groups) ";
    for (String extension : Workspace.ANNOUNCING.keySet()) {
      assertEquals("1", here.output(user + "./link " + here.program(extension, "")));
    }
    assertEquals("3", here.output("echo '1 + 2' | " + user + "./link repl mlang"));
    assertEquals(
        "1",
        here.output("chmod -R u+w 'a copy'; find . -name classes.jsa -path './cache/*' | wc -l"));
  }

  @Test
  void aMissingOrOldJavaIsNamed() {
    here.failure(
        "JAVA_HOME= PATH=/nowhere \"$INSTALL/bin/lang\" list", 2, "lang needs Java 17 or later");
    here.write("old/bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
    here.failure(
        "chmod +x old/bin/java; JAVA_HOME=$PWD/old lang list", 2, "lang needs Java 17 or later");
  }

  @Test
  void everyLibraryHasItsNotice() throws IOException {
    List<String> packages =
        Pattern.compile("`([a-z0-9.]+)`")
            .matcher(Files.readString(Workspace.HOME.resolve("THIRD-PARTY.md")))
            .results()
            .map(found -> found.group(1).replace('.', '/'))
            .toList();
    try (JarFile jar = new JarFile(Workspace.HOME.resolve("lib/lang.jar").toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(JarEntry::getName)
              .filter(
                  name -> name.endsWith(".class") && packages.stream().noneMatch(name::startsWith))
              .toList());
    }
  }

  @Test
  void theCompletionScriptCompletes() {
    assertEquals(
        "repl",
        here.output(
            "source \"$INSTALL/completions/lang.bash\"; COMP_WORDS=(lang rep) COMP_CWORD=1 COMP_LINE='lang rep'; _complete_lang; echo ${COMPREPLY[@]}"));
  }

  @Test
  @Tag("slow")
  void twoFirstRunsOfACheckoutBuildOnce() {
    here.output(
        "mkdir 'a checkout' && (cd \"$CHECKOUT\" && tar -cf - lang .mvn *.md LICENSE pom.xml */pom.xml */src/main examples/calc) | tar -xf - -C 'a checkout' && ln -s 'a checkout/lang' link");
    String run = "./link " + here.program("cro", "");
    assertEquals(
        new Workspace.Result(0, "1\n1\n", "lang: building, which takes a minute at most\n"),
        here.run(run + " & " + run + " && wait $!"));
    assertEquals("1", here.output(run));
    here.write("failing/mvn", "#!/bin/sh\nexit 1\n");
    here.failure(
        "chmod +x failing/mvn; touch 'a checkout/pom.xml'; PATH=$PWD/failing:$PATH " + run,
        2,
        "the build failed");
  }
}
