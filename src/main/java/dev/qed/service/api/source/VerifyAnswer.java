package dev.qed.service.api.source;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.qed.program.tree.Site;
import dev.qed.service.api.Answer;
import dev.qed.service.api.Certified;
import dev.qed.service.api.Effort;
import dev.qed.service.api.Interpretation;
import dev.qed.service.api.Printed;
import dev.qed.service.api.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record VerifyAnswer(
    @Schema(
            required = true,
            implementation = String.class,
            enumeration = {"verified", "failed", "unknown"})
        Status status,
    List<Claim> conditions,
    @Schema(description = "What was inferred, where that was asked for.")
        @Nullable List<Inferred> invariants,
    @Schema(description = "By procedure, where they were asked for.")
        @Nullable Map<String, Relation> relations,
    List<Warning> warnings,
    @JsonUnwrapped Effort effort)
    implements Answer {
  /** The verdicts alone. */
  @Override
  public Answer essentials() {
    Warning cut =
        new Warning(
            "", 0, null, "All but the verdicts is left out, as the answer would be too large.");
    return new VerifyAnswer(
        status,
        conditions.stream().map(Claim::verdict).toList(),
        null,
        null,
        Stream.concat(warnings.stream(), Stream.of(cut)).distinct().toList(),
        effort);
  }

  @Schema(name = "Condition", description = "A claim of the program, and what became of it.")
  public record Claim(
      @Schema(required = true) String procedure,
      @Schema(required = true) Site.Kind kind,
      @Schema(required = true, description = "What is claimed, as a clause.") String claim,
      @Schema(required = true) int line,
      @Schema(
              required = true,
              implementation = String.class,
              enumeration = {"valid", "invalid", "unknown"})
          Status status,
      @Schema(
              description =
                  "Valid exactly if the claim holds. Left out where time or size ran out.")
          @Nullable Printed formula,
      @Schema(description = "True of the conditions of what was inferred, which come last.")
          @Nullable Boolean inferred,
      @Nullable Run counterexample,
      @Schema(
              description =
                  "Whether the counterexample is a real run. If not, it passes through an invariant or a contract, which may be too weak.")
          @Nullable Boolean concrete,
      @Schema(description = "What to try, where the counterexample is not concrete.")
          @Nullable String hint,
      @Schema(description = "The weakest precondition under which it would hold.")
          @Nullable Printed missing,
      @Schema(
              description =
                  "The same, simplified where requires holds. Left out if the two exclude each other.")
          @Nullable Printed mend,
      @JsonUnwrapped Certified certified) {
    public Claim with(Certified proof) {
      return new Claim(
          procedure,
          kind,
          claim,
          line,
          status,
          formula,
          inferred,
          counterexample,
          concrete,
          hint,
          missing,
          mend,
          proof);
    }

    private Claim verdict() {
      return new Claim(
          procedure,
          kind,
          claim,
          line,
          status,
          null,
          inferred,
          null,
          concrete,
          hint,
          null,
          null,
          certified.withoutText());
    }
  }

  @Schema(
      name = "InferredClause",
      description = "A clause that verifies when it is pasted into the program.")
  public record Inferred(
      @Schema(required = true) String procedure,
      @Schema(required = true, description = "That of the loop, or of the procedure.") int line,
      @Schema(description = "Which of the procedure's loops, from 1 in the order written.")
          @Nullable Integer loop,
      @Schema(
              required = true,
              enumeration = {"invariant", "ensures"})
          String clause,
      @Schema(required = true) Printed formula) {}

  @Schema(name = "Counterexample", description = "A run that breaks a claim.")
  public record Run(
      @Schema(
              required = true,
              description =
                  "Inputs at the start; results, locals and primed globals where the claim stands.")
          Map<String, Interpretation.Value> values,
      @Schema(required = true) Map<String, Interpretation.Table> functions,
      @Schema(required = true) Map<String, List<String>> universes,
      @Schema(
              required = true,
              description = "In order, what the run takes where the program leaves it open.")
          List<Choice> choices,
      @Schema(description = "How many more choices a very long run makes.")
          @Nullable Integer choicesOmitted,
      @Schema(description = "With infer, the steps of the run.") @Nullable List<TraceStep> trace) {}

  @Schema(description = "What a line sets. A call sets the parameters, at the callee's first line.")
  public record TraceStep(
      @Schema(description = "How many steps of a long run are left out before this one.")
          @Nullable Long omitted,
      @Schema(required = true) String procedure,
      @Schema(required = true) int line,
      @Schema(required = true) Map<String, Interpretation.Value> values) {}

  public record Choice(
      @Schema(required = true) int line,
      @Schema(required = true, description = "A variable, or * for the way taken.") String name,
      @Schema(required = true) Interpretation.Value value) {}

  public record Relation(
      @Schema(required = true, description = "Relates each start state x to each end state x'.")
          Printed formula,
      @Schema(required = true, description = "Whether no run was cut short.") boolean exact) {}

  @Schema(description = "Probably a mistake, though no claim fails by it.")
  public record Warning(
      @Schema(required = true) String procedure,
      @Schema(required = true) int line,
      @Nullable Integer column,
      @Schema(required = true) String detail) {}
}
