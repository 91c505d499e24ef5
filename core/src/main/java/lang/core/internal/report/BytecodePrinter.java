package lang.core.internal.report;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceClassVisitor;

/**
 * Prints generated classes in ASM's notation, each followed by its constants. An instruction gets
 * the span that the emitter noted for its offset.
 */
public final class BytecodePrinter {
  private static final Pattern NOISE = Pattern.compile(" *// (access flags|class version).*");

  /** The lines of a method that are no instructions. */
  private static final Pattern DIRECTIVE = Pattern.compile(" *(L\\d+$|LINENUMBER|MAX|TRYCATCH)");

  private final Listing.Writer listing;

  private BytecodePrinter(Listing.Writer listing) {
    this.listing = listing;
  }

  public static Listing print(Collection<ClassImage> classes) {
    return new Listing(out -> classes.forEach(new BytecodePrinter(out)::print));
  }

  private void print(ClassImage image) {
    Disassembler disassembler = new Disassembler(image);
    List<Object> entries = disassembler.run();
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof List<?> code) {
        code(code, disassembler.spansOf(code));
      } else if (i + 1 < entries.size() && entries.get(i + 1) instanceof List<?> code) {
        declaration(entries.get(i).toString(), spanAt(disassembler.spansOf(code), -1));
      } else {
        declaration(entries.get(i).toString(), Site.NOWHERE);
      }
    }
    for (int i = 0; i < image.constants().size(); i++) {
      String value = IrPrinter.constant(image.constants().get(i));
      listing.line(0).add("// constant" + i + " = " + value, Category.COMMENT, Site.NOWHERE);
    }
    listing.line(0);
  }

  private void declaration(String text, Span span) {
    for (String line : text.lines().filter(NOISE.asMatchPredicate().negate()).toList()) {
      boolean isComment = line.strip().startsWith("//");
      listing.line(0).add(line, isComment ? Category.COMMENT : Category.NAME, span);
    }
  }

  private void code(List<?> entries, NavigableMap<Integer, Span> spans) {
    for (int i = 0; i < entries.size(); i++) {
      for (String line : entries.get(i).toString().split("\n", 0)) {
        if (DIRECTIVE.matcher(line).lookingAt()) {
          listing.line(0).add(line, Category.COMMENT, spanAt(spans, -1));
        } else {
          instruction(line, spanAt(spans, i));
        }
      }
    }
  }

  private void instruction(String line, Span span) {
    int start = line.length() - line.stripLeading().length();
    int blank = line.indexOf(' ', start);
    int end = blank < 0 ? line.length() : blank;
    listing
        .line(0)
        .add(line.substring(0, start), Category.PUNCTUATION, Site.NOWHERE)
        .add(line.substring(start, end), Category.KEYWORD, span)
        .add(line.substring(end), Category.NAME, span);
  }

  private static Span spanAt(NavigableMap<Integer, Span> spans, int index) {
    Map.Entry<Integer, Span> entry = spans.floorEntry(index);
    return entry == null ? Site.NOWHERE : entry.getValue();
  }

  /** ASM's printer, which also finds out where in a method's text each offset begins. */
  private static final class Disassembler extends Textifier {
    private final ClassImage image;

    /** For the text of each method, the spans by the index of the first entry that they cover. */
    private final IdentityHashMap<List<?>, NavigableMap<Integer, Span>> spans =
        new IdentityHashMap<>();

    private List<?> code = List.of();
    private NavigableMap<Integer, Span> origins = Collections.emptyNavigableMap();

    Disassembler(ClassImage image) {
      super(Opcodes.ASM9);
      this.image = image;
    }

    /** Yields a string for each declaration, and after a method's, a list of its code. */
    List<Object> run() {
      new ClassReader(image.bytes()) {
        @Override
        protected void readBytecodeInstructionOffset(int offset) {
          if (origins.containsKey(offset)) {
            spansOf(code).put(code.size(), spanAt(origins, offset));
          }
        }
      }.accept(new TraceClassVisitor(null, this, null), ClassReader.SKIP_FRAMES);
      return getText();
    }

    NavigableMap<Integer, Span> spansOf(List<?> method) {
      return spans.computeIfAbsent(method, first -> new TreeMap<>());
    }

    @Override
    public Textifier visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      Textifier method = super.visitMethod(access, name, descriptor, signature, exceptions);
      code = method.getText();
      origins = image.origins().getOrDefault(name, Collections.emptyNavigableMap());
      spansOf(code).put(-1, spanAt(origins, -1));
      return method;
    }
  }
}
