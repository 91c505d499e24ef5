package lang.ticktock.syntax;

import java.util.List;
import java.util.stream.Stream;
import lang.core.syntax.Habit;

/** The forms that beginners bring to Tick-tock from Python, C and JavaScript, and what to write. */
final class Habits {
  /** Text that stays inside the brackets in which it begins. */
  private static final String BALANCED = "(?:[^()\\[\\]]|\\([^()]*\\)|\\[[^\\[\\]]*\\])*";

  private Habits() {}

  static List<Habit> all() {
    return Stream.concat(
            Stream.of(
                new Habit(word("while|for|do"), Advice.NO_LOOPS, null, true),
                new Habit(
                    "(?<at>else) =>", "a branch with no condition is the last one", "=> true"),
                new Habit(word("if|elif|else|switch"), Advice.CHOICE, null, true),
                new Habit(
                    "(?<=[(,=] )([^(),?=]+(?:[=!<>]= [^(),?=]+)?) (?<at>\\?) (ATOM) : (ATOM)(?= [),]|$)",
                    "a choice is a `when`",
                    "when => $1 $3 => true $4;"),
                new Habit("\\?", Advice.CHOICE),
                new Habit(
                    "when (?<at>[^=;][^;]*?) =>",
                    "a condition stands after its `=>`",
                    "when => $1"),
                new Habit(
                    "^(?:def|function|func|fn)(?= NAME \\()",
                    "there are no functions of one's own: write `message name(x) ... ;` in a state, and `send` it"),
                new Habit(
                    "^(?:actor|class|state|message) NAME \\([\\w ,]*\\) (?<at>\\{$|:)",
                    "a body has no braces or colon: it ends with `;`",
                    null,
                    true),
                new Habit("(?:var|const|int)(?= NAME =)", "a variable is made with `let`", "let"),
                new Habit(
                    "(?<at>set NAME =)",
                    "`set` changes the actor's state, whose parameters hold its data: `set counting(n + 1)`"),
                new Habit("^(NAME) (?<at>=)", "a variable gets a new value from `let`", "let $1 ="),
                new Habit(
                    "send (?<at>NAME \\.) (NAME)(?= \\()",
                    "a message has no address: every actor gets it",
                    "send $2"),
                new Habit(
                    "(send|set|start) (?<at>NAME)$",
                    "the name is followed by parentheses, even if they are empty",
                    "$1 $2()"),
                new Habit(
                    "(?<=[{,] )(?<at>\"\\S*\"|\\d+) :(?=" + BALANCED + " \\})",
                    "a key is a bare name, or an expression in square brackets",
                    "[$1]:"),
                new Habit(
                    "=> (NAME) (?<at>=)", "`=` belongs to `let`, and `==` compares", "=> $1 =="),
                new Habit(
                    "(=> [^:{]+) (?<at>:)(?= (?:let|send|set|start|return) | return$|$)",
                    "no `:` follows a condition",
                    "$1"),
                new Habit("(?<at>#)(\\S*)", "a comment starts with `//`", "//$2"),
                new Habit("\\* \\*", "a power is `pow(x, y)`")),
            Habit.ofOperators("let ").stream())
        .toList();
  }

  /** One of the words, where it stands as a keyword would: any of them may also be a name. */
  private static String word(String choices) {
    return "(?<!(?:[.,(\\[=]|let|send|set|state|message|actor|class|start) )(?:"
        + choices
        + ")(?= [\\w({!]| :$|$)";
  }
}
