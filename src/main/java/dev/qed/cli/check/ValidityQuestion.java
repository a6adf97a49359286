package dev.qed.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.budget.Budget;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import dev.qed.service.Operation;
import dev.qed.service.json.JsonTokens;
import java.util.ArrayList;
import java.util.List;

/** A {@code .json} file: a request for {@code /v1/valid}. */
final class ValidityQuestion implements Question {
  private static final String CLAIM = "the formula";

  private final byte[] text;
  private final ObjectNode request;

  ValidityQuestion(String text) {
    this.text = text.getBytes(UTF_8);
    this.request = Json.read(this.text);
  }

  @Override
  public Operation operation() {
    return Operation.VALID;
  }

  @Override
  public ObjectNode request() {
    return request;
  }

  @Override
  public List<Finding> findings(Response response) {
    JsonNode json = response.json();
    if (response.isProblem()) {
      String pointer = response.pointer();
      String within = Messages.place(pointer, response.line(), response.column());
      return List.of(
          Finding.error(
              lineOf(pointer),
              0,
              (pointer.isEmpty() ? "" : "at " + within + ": ") + response.detail()));
    }
    int line = Math.max(lineOf("/formula"), lineOf("/smtlib"));
    List<Finding> findings = new ArrayList<>();
    for (JsonNode warning : json.path("warnings")) {
      int at = warning.has("pointer") ? lineOf(warning.path("pointer").asText()) : line;
      findings.add(Finding.of(Outcome.WARNING, at, "the text", warning.path("detail").asText()));
    }
    findings.addAll(verdict(response, line));
    return findings;
  }

  private static List<Finding> verdict(Response response, int line) {
    JsonNode json = response.json();
    return switch (response.outcome()) {
      case "valid" ->
          json.path("vacuous").asBoolean()
              ? List.of(
                  Finding.holds(line, CLAIM),
                  Finding.of(
                      Outcome.WARNING,
                      line,
                      "the assumptions",
                      "the assumptions contradict each other"))
              : List.of(Finding.holds(line, CLAIM));
      case "invalid" ->
          List.of(
              Finding.refuted(line, CLAIM, CLAIM + " is not valid", json.get("counterexample")));
      default -> List.of(Finding.unknown(line, CLAIM, json));
    };
  }

  /** The line of the file where the value at a JSON Pointer begins, or else the first. */
  private int lineOf(String pointer) {
    long depth = pointer.chars().filter(c -> c == '/').count();
    return JsonTokens.readObject(
        text,
        Budget.unlimited(),
        tokens -> {
          JsonParser parser = tokens.parser();
          int line = 0;
          while (!parser.getParsingContext().inRoot()) {
            JsonToken token = tokens.next();
            var context =
                token.isStructStart()
                    ? parser.getParsingContext().getParent()
                    : parser.getParsingContext();
            if (line == 0
                && context.getNestingDepth() == depth
                && context.pathAsPointer().toString().equalsIgnoreCase(pointer)) {
              line = depth == 0 ? 1 : parser.currentTokenLocation().getLineNr();
            }
          }
          return Math.max(1, line);
        });
  }
}
