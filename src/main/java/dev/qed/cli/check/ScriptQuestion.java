package dev.qed.cli.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Json;
import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.script.ScriptOutline;
import dev.qed.script.state.Excerpt;
import dev.qed.service.Operation;
import dev.qed.service.json.Spelling;
import dev.qed.syntax.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * One {@code check-sat} of a {@code .smt2} file.
 *
 * @param inForce the declarations and assertions at that point
 * @param expected {@code sat}, {@code unsat}, or {@code unknown} where either will do
 * @param isHorn whether the logic is that of Horn clauses
 */
record ScriptQuestion(
    @Override Operation operation,
    Source file,
    Excerpt inForce,
    int line,
    int ordinal,
    String expected,
    boolean isHorn)
    implements Question {
  private static final String HORN_WARNING =
      "For Horn clauses, unsat means that the property fails. Gate on them with --expect sat.";

  /**
   * A question for each check, so that those of one file run in parallel, and each has its own
   * timeout and counterexample. Throws an {@link InputException} if the script cannot be followed
   * or checks nothing.
   */
  static List<Question> allOf(String text, CheckOptions options) {
    Expectation expectation = options.expectation();
    Source file = new Source(text, () -> null);
    List<Question> questions = new ArrayList<>();
    for (ScriptOutline.Query query : ScriptOutline.of(file)) {
      String expected =
          expectation == Expectation.STATUS ? query.status() : Spelling.of(expectation);
      if (expected == null) {
        String detail =
            "--expect status needs (set-info :status sat), unsat or unknown before this.";
        throw file.error(InputException.Code.INVALID_REQUEST, detail, query.offset());
      }
      int line = file.line(query.offset());
      // Clauses are quantified, and only the general operation gives proofs.
      boolean asksHorn =
          query.isHorn()
              && !(options.wantsProofs() && expected.equals("unsat"))
              && query.problem().script().contains("forall");
      Operation operation = asksHorn ? Operation.HORN : Operation.SAT;
      ScriptQuestion question =
          new ScriptQuestion(
              operation,
              file,
              query.problem(),
              line,
              questions.size() + 1,
              expected,
              query.isHorn());
      questions.add(
          query.usesOnlyTriggers() && !asksHorn
              ? new TriggerQuestion(question, options.wantsProofs())
              : question);
    }
    if (questions.isEmpty()) {
      throw new InputException(
          InputException.Code.INVALID_REQUEST,
          "The script has no check-sat, so it claims nothing.");
    }
    return questions;
  }

  @Override
  public ObjectNode request() {
    return Json.object().put("smtlib", inForce.script());
  }

  @Override
  public List<Finding> findings(Response response) {
    JsonNode json = response.json();
    if (response.isProblem()) {
      Place place = inForce.placeIn(file, response.line(), response.column());
      return List.of(
          Finding.error(place.line() > 0 ? place.line() : line, place.column(), response.detail()));
    }
    String claim = "check-sat " + ordinal;
    String status = response.outcome();
    if (!status.equals("sat") && !status.equals("unsat")) {
      return List.of(Finding.unknown(line, claim, json));
    }
    if (status.equals(expected) || expected.equals("unknown")) {
      return isHorn && expected.equals("unsat")
          ? List.of(
              Finding.holds(line, claim), Finding.of(Outcome.WARNING, line, claim, HORN_WARNING))
          : List.of(Finding.holds(line, claim));
    }
    return List.of(
        Finding.refuted(
            line, claim, claim + " is " + status + ", not " + expected, json.get("model")));
  }
}
