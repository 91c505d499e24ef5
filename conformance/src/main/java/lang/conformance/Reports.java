package lang.conformance;

import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The results of a run of cases, for people and for CI servers. */
public final class Reports {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private Reports() {}

  public static String failure(Verdict verdict) {
    return "FAIL " + verdict.test() + "\n" + verdict.faults().indent(4);
  }

  /** A table by dialect and topic, and the closing line. */
  public static String summary(List<Verdict> verdicts, int skipped) {
    String row = "%-12s %-20s %6s %6s\n";
    StringBuilder text =
        new StringBuilder(String.format(row, "dialect", "topic", "passed", "failed"));
    for (List<Verdict> group : byTopic(verdicts).values()) {
      Case first = group.get(0).test();
      text.append(
          String.format(
              row, first.dialect(), first.topic(), group.size() - failed(group), failed(group)));
    }
    return text
        + "\n"
        + (verdicts.size() - failed(verdicts))
        + " passed, "
        + failed(verdicts)
        + " failed"
        + (skipped > 0 ? ", " + skipped + " skipped" : "")
        + "\n";
  }

  /** A case that ran has passed or failed, so a report's count of errors is always zero. */
  public static String junit(List<Verdict> ran, List<Case> skipped) {
    List<Verdict> verdicts = new ArrayList<>(ran);
    skipped.forEach(test -> verdicts.add(new Verdict(test, "", Duration.ZERO)));
    Set<Case> unrun = Collections.newSetFromMap(new IdentityHashMap<>());
    unrun.addAll(skipped);
    try {
      StringWriter text = new StringWriter();
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      start(xml, "testsuites", "lang", verdicts, unrun);
      for (Map.Entry<String, List<Verdict>> suite : byTopic(verdicts).entrySet()) {
        start(xml, "testsuite", suite.getKey(), suite.getValue(), unrun);
        for (Verdict verdict : suite.getValue()) {
          testCase(xml, suite.getKey(), verdict, unrun.contains(verdict.test()));
        }
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.close();
      return text + "\n";
    } catch (XMLStreamException broken) {
      throw new IllegalStateException(broken);
    }
  }

  private static void start(
      XMLStreamWriter xml, String element, String name, List<Verdict> verdicts, Set<Case> skipped)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("tests", String.valueOf(verdicts.size()));
    xml.writeAttribute("failures", String.valueOf(failed(verdicts)));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute(
        "skipped",
        String.valueOf(verdicts.stream().map(Verdict::test).filter(skipped::contains).count()));
  }

  private static void testCase(XMLStreamWriter xml, String suite, Verdict verdict, boolean skipped)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(suite));
    xml.writeAttribute("name", legal(verdict.test().name()));
    xml.writeAttribute("time", String.valueOf(verdict.time().toMillis() / 1000.0));
    if (skipped) {
      xml.writeEmptyElement("skipped");
    }
    if (!verdict.passed()) {
      xml.writeStartElement("failure");
      xml.writeAttribute("message", legal(verdict.test().place()));
      xml.writeCharacters(legal(verdict.faults()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static Map<String, List<Verdict>> byTopic(List<Verdict> verdicts) {
    return verdicts.stream()
        .collect(
            Collectors.groupingBy(
                verdict -> verdict.test().dialect() + "." + verdict.test().topic(),
                TreeMap::new,
                Collectors.toList()));
  }

  private static long failed(List<Verdict> verdicts) {
    return verdicts.stream().filter(verdict -> !verdict.passed()).count();
  }

  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll("?");
  }
}
