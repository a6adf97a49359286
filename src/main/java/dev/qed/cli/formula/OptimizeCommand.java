package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/optimize}. */
@Command(description = "Finds the best models of a formula. Exits with 1 if there are none.")
final class OptimizeCommand extends FormulaCommand {
  /** In the order of the command line, which is their rank. */
  private final List<Map.Entry<String, String>> objectives = new ArrayList<>();

  @Option(names = "--maximize", paramLabel = "TERM", description = "An objective. Can be repeated.")
  void maximize(List<String> terms) {
    addLast("maximize", terms);
  }

  @Option(names = "--minimize", paramLabel = "TERM", description = "An objective. Can be repeated.")
  void minimize(List<String> terms) {
    addLast("minimize", terms);
  }

  @Option(
      names = "--priority",
      paramLabel = "lexicographic|independent|pareto",
      description = "How objectives are combined. Default: lexicographic.")
  @Nullable String priority;

  @Option(
      names = "--limit",
      paramLabel = "COUNT",
      description = "The most points of a front. Default: 100.")
  @Nullable Long limit;

  @Option(
      names = "--soft",
      paramLabel = "[NAME[@WEIGHT]:]FORMULA",
      description = "Should hold, and comes before the objectives. Can be repeated.")
  List<String> soft = new ArrayList<>();

  @Mixin AssumptionOptions assumptions = new AssumptionOptions();

  @Option(names = "--core", description = "Prints which of the assumptions leave no model.")
  boolean core;

  OptimizeCommand(Streams streams) {
    super(Operation.OPTIMIZE, streams);
  }

  /** picocli calls a setter at each use of its option, with all the values so far. */
  private void addLast(String direction, List<String> terms) {
    if (!terms.isEmpty()) {
      objectives.add(Map.entry(direction, terms.get(terms.size() - 1)));
    }
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    if (!objectives.isEmpty()) {
      ArrayNode list = request.arrayNode();
      objectives.forEach(each -> list.addObject().put(each.getKey(), each.getValue()));
      Json.override(request, "objectives", list);
    }
    RequestFields.setText(request, "priority", priority);
    if (limit != null) {
      Json.override(request, "limit", request.numberNode(limit));
    }
    for (int i = 0; i < soft.size(); i++) {
      addSoft(AssumptionOptions.Named.of(soft.get(i), i), RequestFields.objectAt(request, "soft"));
    }
    assumptions.addTo(request);
    RequestFields.switchOn(request, "core", core);
  }

  private static void addSoft(AssumptionOptions.Named named, ObjectNode all) {
    String[] label = named.name().split("@", 2);
    if (all.has(label[0])) {
      throw new Failure("two soft constraints have the name " + label[0]);
    }
    ObjectNode entry = all.putObject(label[0]).put("formula", named.formula());
    if (label.length > 1) {
      entry.put("weight", label[1]);
    }
  }

  @Override
  void print(JsonNode answer, AnswerPrinter printer) {
    printer.verdict(answer);
    if (answer.has("penalty")) {
      String broken = Messages.joined(answer.path("broken"));
      printer.line(
          "  penalty: "
              + answer.path("penalty").asText()
              + (broken.isEmpty() ? "" : ", for " + broken));
    }
    if (answer.has("value")) {
      printer.line("  value: " + optimum(answer));
    }
    JsonNode optima = answer.path("optima");
    for (int i = 0; i < optima.size(); i++) {
      String name =
          objectives.isEmpty()
              ? "objective " + (i + 1)
              : objectives.get(i).getKey() + " " + objectives.get(i).getValue();
      printer.line("  " + name + ": " + optimum(optima.get(i)) + at(optima.get(i)));
    }
    for (JsonNode point : answer.path("front")) {
      printer.line("  (" + Messages.joined(point.path("values")) + ")" + caveat(point) + at(point));
    }
    if (!answer.path("complete").asBoolean(true)) {
      printer.line("  the front is not complete");
    }
    if (!answer.has("front") && !optima.path(0).has("model")) {
      printer.model(answer.path("model"));
    }
    printer.core(answer);
  }

  private static String optimum(JsonNode best) {
    return best.has("value") ? best.path("value").asText() + caveat(best) : "unbounded";
  }

  private static String caveat(JsonNode best) {
    if (best.has("attained")) {
      return best.path("attained").asBoolean() ? "" : " (only approached)";
    }
    return best.has("bound")
        ? " (so far; at best " + best.path("bound").asText() + ")"
        : " (so far)";
  }

  private static String at(JsonNode best) {
    List<String> equations = Messages.equations(best.path("model"));
    return equations.isEmpty() ? "" : " at " + String.join(", ", equations);
  }
}
