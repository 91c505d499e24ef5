package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small machines, and Java as people have it set up. */
class MachineIT extends EndToEnd {
  private static final String ANSWER = " lang run --lang mlang -e 'print(42)'";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ulimit -v 3000000;",
        "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
        "JDK_JAVA_OPTIONS=-XX:+UseParallelGC",
        "LANG_JAVA_OPTIONS=-XX:+UseG1GC",
        "_JAVA_OPTIONS=-Xmx128m",
        "JAVA_TOOL_OPTIONS=-Xms1g",
        "echo -XX:+UseG1GC >options; JDK_JAVA_OPTIONS=@options"
      })
  void aProgramRuns(String setUp) {
    assertEquals(
        "42 \n42 \n",
        here.run(setUp + ANSWER + "; " + setUp + ANSWER.replace("run", "run --max-memory 1g"))
            .out());
  }

  @Test
  void theUsersLimitOnMemoryWins() {
    String heap =
        here.run(
                "JAVA_TOOL_OPTIONS='-XX:MaxRAM=256m -XX:+PrintFlagsFinal' lang list 2>&1 | awk '$2 == \"MaxHeapSize\" { print $4 }' | tail -1")
            .out();
    assertEquals(128 << 20, Long.parseLong(heap.strip()));
  }

  @Test
  void theInstallsPathMayHoldAColon() {
    assertEquals(
        "42", here.output("cp -R \"$INSTALL\" a:b;" + ANSWER.replace(" lang ", " a:b/bin/lang ")));
  }

  @Test
  void aShimIsFollowedToItsJava() {
    here.write("shim/bin/java", "#!/bin/sh\nexec \"$(cat chosen)\" \"$@\"\n");
    here.write("old", "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
    String shimmed = "JAVA_HOME=$PWD/shim" + ANSWER;
    assertEquals(
        "42",
        here.output(
            "chmod +x old shim/bin/java; echo \"$JAVA_HOME/bin/java\" >chosen; " + shimmed));
    here.failure("echo ./old >chosen; " + shimmed, 2, "is older");
    here.failure("echo ./gone >chosen; " + shimmed, 2, "does not start");
  }

  @Test
  void loadFindsTheFilesBesideALinkedScript() {
    here.write("real/main.micro", "outln load \"word\"");
    here.write("real/word.micro", "\"found\"");
    assertEquals("found", here.output("ln -s real/main.micro link.micro; lang link.micro"));
  }

  @Test
  void anOptionAfterTheProgramIsPointedOut() {
    String file = here.program("cro", "");
    assertEquals(
        "1",
        here.failure(
            "lang run " + file + " --timeout 1", 0, "warning: --timeout comes after the program"));
    assertEquals(
        "1\n1",
        here.output("lang run " + file + " -- --timeout 1; lang run -- " + file + " --timeout 1"));
    here.failure(
        "lang run " + here.program("mlang", "") + " --timeout 1", 2, "is named like an option");
  }

  @Test
  void completionOffersDialectsAndStages() {
    assertEquals(
        "micro-en micro-ru\nbytecode",
        here.output(
            """
        source <(lang completion bash); compopt() { :; }
        offer() { COMP_WORDS=("$@") COMP_CWORD=2 COMP_LINE="$*"; _complete_lang; echo ${COMPREPLY[@]}; }
        offer lang repl mi; offer lang dump by"""));
    assertFalse(here.output("lang completion zsh").matches("(?s).*(setopt|alias).*"));
  }
}
