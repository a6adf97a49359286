package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/models}. */
@Command(description = "Lists the models of a formula, one a line. Exits with 1 if there are none.")
final class ModelsCommand extends FormulaCommand {
  @Mixin AssumptionOptions assumptions = new AssumptionOptions();

  @Option(
      names = "--over",
      split = ",",
      paramLabel = "NAME",
      description = "The symbols on which the models differ. Default: all.")
  List<String> over = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "COUNT", description = "The most models. Default: 100.")
  @Nullable Long limit;

  ModelsCommand(Streams streams) {
    super(Operation.MODELS, streams);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    assumptions.addTo(request);
    RequestFields.setList(request, "over", over);
    if (limit != null) {
      Json.override(request, "limit", request.numberNode(limit));
    }
  }

  @Override
  void print(JsonNode answer, AnswerPrinter printer) {
    for (JsonNode model : answer.path("models")) {
      printer.line(String.join(", ", Messages.equations(model)));
    }
    if (answer.has("count")) {
      String count = Messages.count(answer.path("count").asLong(), "model");
      boolean isCut = !answer.path("complete").asBoolean() && !answer.has("reason");
      printer.line(isCut ? count + ", and there are more (see --limit)" : count);
    }
    if (answer.has("reason")) {
      printer.verdict(answer);
    }
  }

  @Override
  Outcome outcome(Response response) {
    boolean hasNone = response.outcome().equals("ok") && response.json().path("models").isEmpty();
    return hasNone ? Outcome.REFUTED : super.outcome(response);
  }
}
