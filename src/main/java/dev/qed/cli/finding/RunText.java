package dev.qed.cli.finding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import java.util.ArrayList;
import java.util.List;

/** Puts a counterexample into words. */
final class RunText {
  private RunText() {}

  /** Its values, and then its trace or else its choices, which a trace shows too. */
  static List<String> lines(JsonNode counterexample) {
    List<String> lines = new ArrayList<>();
    List<String> values = Messages.equations(counterexample);
    if (!values.isEmpty()) {
      lines.add("counterexample: " + String.join(", ", values));
    }
    JsonNode trace = counterexample.path("trace");
    if (!trace.isEmpty()) {
      lines.add("trace:");
      trace.forEach(step -> addStep(step, lines));
    } else if (!counterexample.has("trace") && !counterexample.path("choices").isEmpty()) {
      lines.add(
          "on the way: "
              + String.join(
                  ", ",
                  counterexample.path("choices").valueStream().map(RunText::choice).toList()));
    }
    return lines;
  }

  private static void addStep(JsonNode step, List<String> lines) {
    if (step.has("omitted")) {
      lines.add("  ... " + Messages.count(step.path("omitted").asLong(), "more step"));
    }
    lines.add(
        "  line " + step.path("line").asInt() + ": " + String.join(", ", Messages.equations(step)));
  }

  private static String choice(JsonNode choice) {
    ObjectNode model = Json.object();
    model.putObject("values").set(choice.path("name").asText(), choice.path("value"));
    return String.join(", ", Messages.equations(model)) + " at line " + choice.path("line").asInt();
  }
}
