package dev.qed.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.FileNames;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import dev.qed.script.Version;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SARIF 2.1.0, which code hosts show beside the lines of a change. What holds is left out. */
public final class SarifReport {
  /** GitHub's code scanning requires all three texts. */
  private record Rule(Outcome outcome, String summary, String description, String help) {
    void addTo(ArrayNode rules) {
      ObjectNode rule = rules.addObject().put("id", outcome.label());
      rule.putObject("shortDescription").put("text", summary);
      rule.putObject("fullDescription").put("text", description);
      rule.putObject("help").put("text", help);
    }
  }

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              Outcome.REFUTED,
              "A claim does not hold.",
              "There are values for which the claim is false, or a script's answer is not the expected one.",
              "Follow the counterexample in the message. Mend the code or the claim, or strengthen the precondition or the invariant on which it rests."),
          new Rule(
              Outcome.UNKNOWN,
              "A claim could not be decided within the limits.",
              "The claim was neither proved nor refuted. The message gives the reason.",
              "Give it more time or memory, or split it into smaller claims."),
          new Rule(
              Outcome.ERROR,
              "A file could not be read or understood.",
              "The file is unreadable, has a fault of syntax or sorts, or asks for what qed does not decide.",
              "Mend the file at the place that the message names."),
          new Rule(
              Outcome.WARNING,
              "A claim may hold for the wrong reason.",
              "The input is legal, but probably not what was meant. For example, assumptions that contradict each other prove anything.",
              "Check that the place that the message names says what you mean."));

  private SarifReport() {}

  public static String of(Results results) {
    ObjectNode log =
        Json.object()
            .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
            .put("version", "2.1.0");
    ObjectNode run = log.putArray("runs").addObject().put("columnKind", "unicodeCodePoints");
    ArrayNode rules =
        run.putObject("tool")
            .putObject("driver")
            .put("name", "qed")
            .put("version", Version.TEXT)
            .putArray("rules");
    RULES.forEach(rule -> rule.addTo(rules));
    ObjectNode invocation =
        run.putArray("invocations")
            .addObject()
            .put("executionSuccessful", results.failure() == null)
            .put("exitCode", results.worst().exitCode());
    if (results.failure() != null) {
      message(
          invocation.putArray("toolExecutionNotifications").addObject().put("level", "error"),
          List.of(results.failure()));
    }
    ArrayNode entries = run.putArray("results");
    for (FileResult file : results.files()) {
      for (Finding finding : file.findings()) {
        if (finding.outcome() != Outcome.HOLDS) {
          result(entries.addObject(), file.name(), finding);
        }
      }
    }
    return Json.text(log);
  }

  private static void result(ObjectNode result, String file, Finding finding) {
    result
        .put("ruleId", finding.outcome().label())
        .put("level", finding.outcome() == Outcome.WARNING ? "warning" : "error");
    message(
        result, Stream.concat(Stream.of(finding.message()), finding.details().stream()).toList());
    locate(result.putArray("locations").addObject(), file, finding.line(), finding.column());
    if (finding.concrete() != null) {
      result.putObject("properties").put("concrete", finding.concrete());
    }
    if (finding.counterexample() != null && !finding.counterexample().path("trace").isEmpty()) {
      ArrayNode flow =
          result
              .putArray("codeFlows")
              .addObject()
              .putArray("threadFlows")
              .addObject()
              .putArray("locations");
      for (JsonNode step : finding.counterexample().get("trace")) {
        ObjectNode location = flow.addObject().putObject("location");
        locate(location, file, step.path("line").asInt(), 0);
        message(
            location,
            List.of(
                step.path("procedure").asText()
                    + ": "
                    + String.join(", ", Messages.equations(step))));
      }
    }
  }

  private static void locate(ObjectNode location, String file, int line, int column) {
    ObjectNode physical = location.putObject("physicalLocation");
    physical.putObject("artifactLocation").put("uri", uri(file));
    ObjectNode region = physical.putObject("region").put("startLine", Math.max(1, line));
    if (column > 0) {
      region.put("startColumn", column);
    }
  }

  /**
   * In a SARIF message, square brackets make a link unless they are escaped, and braces a
   * placeholder unless they are doubled.
   */
  private static void message(ObjectNode owner, List<String> lines) {
    String text = lines.stream().map(Messages::printable).collect(Collectors.joining("\n"));
    owner
        .putObject("message")
        .put(
            "text",
            text.replaceAll("(?<!\\\\)(\\\\*+)([\\[\\]])", "$1$1\\\\$2")
                .replaceAll("[{}]", "$0$0"));
  }

  /**
   * Relative for what lies under the working directory, which viewers take as the project's root.
   */
  private static String uri(String file) {
    URI absolute = FileNames.path(file).toAbsolutePath().normalize().toUri();
    return Path.of("")
        .toUri()
        .relativize(absolute)
        .toASCIIString()
        .replaceAll("(?<!^file):", "%3A");
  }
}
