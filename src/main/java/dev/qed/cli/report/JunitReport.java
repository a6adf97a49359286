package dev.qed.cli.report;

import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.Messages;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** JUnit XML: a suite for each file, and a case for each claim. */
public final class JunitReport {
  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String of(Results results) {
    List<FileResult> suites = new ArrayList<>(results.files());
    if (results.failure() != null) {
      suites.add(
          new FileResult(
              "qed",
              List.of(new Finding(Outcome.ERROR, 0, 0, "the run", results.failure(), null)),
              0));
    }
    StringWriter text = new StringWriter();
    try {
      new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document(suites);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("Writing to a string cannot fail", e);
    }
    return text.toString();
  }

  private void document(List<FileResult> suites) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    start("testsuites", 0);
    totals("qed", suites);
    for (FileResult file : suites) {
      start("testsuite", 1);
      totals(file.name(), List.of(file));
      // CI systems merge the cases of one name.
      Map<String, Integer> uses = new HashMap<>();
      for (Finding finding : file.findings()) {
        String name = finding.claim() + (finding.line() > 0 ? ", line " + finding.line() : "");
        int use = uses.merge(name, 1, Integer::sum);
        testCase(file, finding, use == 1 ? name : name + " (" + use + ")");
      }
      end(1);
    }
    end(0);
    xml.close();
  }

  private void totals(String name, List<FileResult> files) throws XMLStreamException {
    attribute("name", name);
    attribute("tests", files.stream().mapToInt(file -> file.findings().size()).sum());
    attribute("failures", files.stream().mapToLong(file -> file.count(Outcome.REFUTED)).sum());
    attribute(
        "errors",
        files.stream()
            .mapToLong(file -> file.count(Outcome.UNKNOWN) + file.count(Outcome.ERROR))
            .sum());
    time(files.stream().mapToDouble(FileResult::timeMs).sum());
  }

  private void testCase(FileResult file, Finding finding, String name) throws XMLStreamException {
    start("testcase", 2);
    attribute("name", name);
    attribute("classname", file.name());
    attribute("file", file.name());
    if (finding.line() > 0) {
      attribute("line", finding.line());
    }
    time(file.timeMs() / file.findings().size());
    Outcome outcome = finding.outcome();
    if (outcome != Outcome.HOLDS || finding.isInferred()) {
      if (outcome.exitCode() == 0) {
        xml.writeStartElement("system-out");
      } else {
        xml.writeStartElement(outcome == Outcome.REFUTED ? "failure" : "error");
        attribute("type", outcome.label());
        attribute("message", finding.message());
      }
      xml.writeCharacters(String.join("\n", TextReport.lines(file.name(), finding)));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void time(double millis) throws XMLStreamException {
    attribute("time", BigDecimal.valueOf(Math.round(millis), 3).toPlainString());
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, Messages.printable(value.toString()));
  }

  private void start(String element, int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
  }

  private void end(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
