package dev.qed.cli.finding;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.text.Messages;
import dev.qed.logic.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check found at one place of a file.
 *
 * @param line from 1, or 0 where it concerns the whole file
 * @param column from 1, or 0 where it concerns the whole line
 * @param claim what was checked, in words that do not depend on the outcome
 * @param counterexample a model, as the API gives it
 * @param missing the weakest precondition under which a condition of a program would hold
 * @param mend the same, simplified where the procedure's {@code requires} holds
 * @param concrete whether the counterexample of a program is a real run
 * @param isInferred whether the message is a clause that was inferred
 */
public record Finding(
    Outcome outcome,
    int line,
    int column,
    String claim,
    String message,
    @Nullable JsonNode counterexample,
    @Nullable String missing,
    @Nullable String mend,
    @Nullable Boolean concrete,
    boolean isInferred) {
  private static final String REAL_RUN = "this is a real run";
  private static final String ABSTRACT_RUN =
      "this may be no real run: it passes through an invariant or a contract, which may be too weak. Strengthen that, or try --infer.";

  public Finding(
      Outcome outcome,
      int line,
      int column,
      String claim,
      String message,
      @Nullable JsonNode counterexample) {
    this(outcome, line, column, claim, message, counterexample, null, null, null, false);
  }

  public static Finding of(Outcome outcome, int line, String claim, String message) {
    return new Finding(outcome, line, 0, claim, message, null);
  }

  /** One for each entry under {@code warnings} in an answer. */
  public static List<Finding> warnings(JsonNode answer, String claim) {
    return answer
        .path("warnings")
        .valueStream()
        .map(
            each ->
                new Finding(
                    Outcome.WARNING,
                    each.path("line").asInt(),
                    each.path("column").asInt(),
                    claim,
                    each.path("detail").asText(),
                    null))
        .toList();
  }

  public static Finding holds(int line, String claim) {
    return of(Outcome.HOLDS, line, claim, claim + " holds");
  }

  public static Finding unknown(int line, String claim, JsonNode answer) {
    return of(Outcome.UNKNOWN, line, claim, claim + " is undecided: " + Messages.reason(answer));
  }

  public static Finding error(int line, int column, String message) {
    return new Finding(Outcome.ERROR, line, column, "input", message, null);
  }

  public static Finding error(InputException fault) {
    return error(fault.place().line(), fault.place().column(), fault.detail());
  }

  public static Finding error(Response problem) {
    return error(problem.line(), problem.column(), problem.detail());
  }

  public static Finding refuted(
      int line, String claim, String message, @Nullable JsonNode counterexample) {
    return new Finding(Outcome.REFUTED, line, 0, claim, message, counterexample);
  }

  /** An invariant or a postcondition that was inferred and proved. */
  public static Finding inferred(int line, String claim, String clause) {
    return new Finding(Outcome.HOLDS, line, 0, claim, clause, null, null, null, null, true);
  }

  /** The lines that go under the message. */
  public List<String> details() {
    List<String> details =
        new ArrayList<>(counterexample == null ? List.of() : RunText.lines(counterexample));

    if (mend != null) {
      details.add("missing precondition: " + mend);
    }
    if (concrete != null) {
      details.add(concrete ? REAL_RUN : ABSTRACT_RUN);
    }
    return details;
  }
}
