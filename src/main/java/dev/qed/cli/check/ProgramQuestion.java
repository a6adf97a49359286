package dev.qed.cli.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;

/** A {@code .qed} file: each of the program's conditions is a claim. */
record ProgramQuestion(String program, CheckOptions options) implements Question {
  @Override
  public Operation operation() {
    return Operation.VERIFY;
  }

  @Override
  public ObjectNode request() {
    ObjectNode request = Json.object().put("program", program);
    return options.infer() ? request.put("infer", true) : request;
  }

  @Override
  public List<Finding> findings(Response response) {
    if (response.isProblem()) {
      return List.of(Finding.error(response));
    }
    JsonNode answer = response.json();
    List<Finding> findings = new ArrayList<>(Finding.warnings(answer, "contract"));
    for (JsonNode clause : answer.path("invariants")) {
      String keyword = clause.path("clause").asText();
      String claim = "inferred " + keyword + " in " + clause.path("procedure").asText();
      findings.add(
          Finding.inferred(
              clause.path("line").asInt(),
              claim,
              keyword + " " + clause.at("/formula/text").asText()));
    }
    for (JsonNode condition : answer.path("conditions")) {
      if (!condition.path("inferred").asBoolean()) {
        findings.add(finding(condition, answer));
      }
    }
    boolean isExplained = findings.stream().anyMatch(finding -> finding.outcome().exitCode() != 0);
    if (!response.outcome().equals("verified") && !isExplained) {
      findings.add(Finding.unknown(0, "the program", answer));
    } else if (findings.isEmpty()) {
      findings.add(Finding.of(Outcome.WARNING, 0, "the program", "the program claims nothing"));
    }
    return findings;
  }

  static Finding finding(JsonNode condition, JsonNode answer) {
    int line = condition.path("line").asInt();
    String claim = condition.path("kind").asText() + " in " + condition.path("procedure").asText();
    return switch (condition.path("status").asText()) {
      case "valid" -> Finding.holds(line, claim);
      case "invalid" ->
          new Finding(
              Outcome.REFUTED,
              line,
              0,
              claim,
              claim + " can fail",
              condition.get("counterexample"),
              condition.at("/missing/text").textValue(),
              condition.at("/mend/text").textValue(),
              condition.has("concrete") ? condition.path("concrete").asBoolean() : null,
              false);
      default -> Finding.unknown(line, claim, answer);
    };
  }
}
