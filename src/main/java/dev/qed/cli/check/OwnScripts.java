package dev.qed.cli.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.budget.Budget;
import dev.qed.budget.Stopped;
import dev.qed.logic.InputException;
import dev.qed.logic.Terms;
import dev.qed.program.ConditionScript;
import dev.qed.program.read.PastedClause;
import dev.qed.script.state.ResetFreeScript;
import dev.qed.service.Operation;
import dev.qed.service.api.decide.DecideRequest;
import dev.qed.service.handler.decide.Decide;
import dev.qed.service.json.Binder;
import dev.qed.syntax.Limits;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Writes here, with no solver, the scripts that the proofs of an answer must refute. Of the answer
 * it takes only the inferred clauses, which bring conditions of their own.
 */
final class OwnScripts {
  private static final Duration TIME = Duration.ofMinutes(5);

  /** The request is sound, but the proof format cannot state it. */
  static final class Unprovable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unprovable(String why) {
      super(why);
    }
  }

  private OwnScripts() {}

  /**
   * One for each condition of a program, or the one of another request.
   *
   * @throws InputException if the answer is not one to that request
   * @throws Unprovable if the request needs two meanings of one name
   */
  static List<String> of(Operation operation, ObjectNode request, JsonNode answer) {
    Budget budget =
        new Budget(System.nanoTime() + TIME.toNanos(), Runtime.getRuntime().maxMemory() / 4);
    Supplier<List<String>> scripts =
        () ->
            switch (operation) {
              case VERIFY -> ofProgram(request.path("program").asText(), answer, budget);
              case VALID ->
                  List.of(
                      Decide.validityScript(
                          Binder.bind(DecideRequest.class, request), Limits.DEFAULT, budget));
              default -> List.of(ofScript(request.path("smtlib").asText(), budget));
            };
    try {
      return CompletableFuture.supplyAsync(
              scripts, task -> new Thread(null, task, "scripts", Terms.STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Stopped) {
        throw new InputException(
            InputException.Code.TOO_LARGE, "Its scripts are too large to be written here.");
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static String ofScript(String script, Budget budget) {
    ResetFreeScript inForce = ResetFreeScript.of(script, budget);
    if (inForce.lacksName(budget)) {
      throw new Unprovable(inForce.whyNoProof());
    }
    return inForce.text();
  }

  private static List<String> ofProgram(String program, JsonNode answer, Budget budget) {
    List<PastedClause> inferred =
        answer
            .path("invariants")
            .valueStream()
            .map(
                each ->
                    new PastedClause(
                        each.path("procedure").asText(),
                        each.path("loop").asInt(),
                        each.at("/formula/text").asText()))
            .toList();
    List<ConditionScript> scripts =
        ConditionScript.allOf(program, inferred, null, Limits.DEFAULT, budget);
    if (scripts.size() != answer.path("conditions").size()) {
      String detail = "It has %d conditions, and the answer %d.";
      throw new InputException(
          InputException.Code.INVALID_REQUEST,
          detail.formatted(scripts.size(), answer.path("conditions").size()));
    }
    return scripts.stream().map(ConditionScript::text).toList();
  }
}
