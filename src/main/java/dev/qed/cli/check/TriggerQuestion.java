package dev.qed.cli.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A check of a script that turns {@code :smt.mbqi} off. Its axioms may contradict each other
 * outside their triggers, as Boogie's do, and only the interpreter of scripts heeds the option. So
 * that is asked first, and the general question only for a model, a proof or the place of a fault.
 */
record TriggerQuestion(ScriptQuestion general, boolean wantsProof) implements Question {
  private static final String ENDING =
      "\n(set-option :smt.mbqi false)(check-sat)(get-info :reason-unknown)";

  @Override
  public Operation operation() {
    return Operation.SMTLIB;
  }

  @Override
  public ObjectNode request() {
    return Json.object().put("smtlib", general.inForce().script() + ENDING);
  }

  @Override
  public @Nullable Question sequel(Response response) {
    boolean isSettled = reason(response) != null || (isUnsat(response) && !wantsProof);
    return isSettled || response.isProblem() ? null : general;
  }

  @Override
  public List<Finding> findings(Response response) {
    if (response.isProblem()) {
      return general.findings(response);
    }
    ObjectNode answer =
        Json.object()
            .put("status", isUnsat(response) ? "unsat" : "unknown")
            .put("reason", reason(response));
    return general.findings(new Response(answer, false));
  }

  /** An error would come before the verdict. */
  private static boolean isUnsat(Response response) {
    return output(response).startsWith("unsat\n");
  }

  /** Why the check is undecided, as the API says it; null if it is decided or has a fault. */
  private static @Nullable String reason(Response response) {
    String output = output(response);
    if (response.outcome().equals("unknown")) {
      return response.json().path("reason").asText();
    } else if (output.endsWith("\"timeout\")\n")) {
      return "timeout";
    } else if (output.endsWith("\"memout\")\n")) {
      return "memory";
    }
    return output.startsWith("unknown\n") ? "incomplete" : null;
  }

  private static String output(Response response) {
    return response.json().path("output").asText();
  }
}
