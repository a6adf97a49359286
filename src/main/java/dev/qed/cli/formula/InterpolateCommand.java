package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code /v1/interpolate}. */
@Command(
    description = "Prints why a formula entails another, or a counterexample and exits with 1.")
final class InterpolateCommand extends FormulaCommand {
  @Option(names = "--entails", paramLabel = "FORMULA", description = "The conclusion.")
  @Nullable String conclusion;

  @Option(
      names = "--then",
      paramLabel = "FORMULA",
      description = "The next formula of a contradictory sequence. Can be repeated.")
  List<String> sequel = new ArrayList<>();

  @Option(
      names = "--strength",
      paramLabel = "small|strongest|weakest",
      description = "Default: small.")
  @Nullable String strength;

  InterpolateCommand(Streams streams) {
    super(Operation.INTERPOLATE, streams);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    if (conclusion != null && sequel.isEmpty()) {
      Json.override(request, "premise", RequestFields.takeFormula(request, "--entails"));
      RequestFields.setText(request, "conclusion", conclusion);
    } else if (conclusion == null && !sequel.isEmpty()) {
      ArrayNode sequence = request.arrayNode().add(RequestFields.takeFormula(request, "--then"));
      sequel.forEach(sequence::add);
      Json.override(request, "sequence", sequence);
    } else if (conclusion != null || request.has("formula") || request.has("smtlib")) {
      throw new Failure("give either --entails or --then");
    }
    RequestFields.setText(request, "strength", strength);
  }

  @Override
  void print(JsonNode answer, AnswerPrinter printer) {
    if (answer.has("interpolant")) {
      printer.formula(answer.path("interpolant"));
    } else if (answer.has("interpolants")) {
      answer.path("interpolants").forEach(printer::formula);
    } else {
      printer.verdict(answer);
      printer.model(answer.path("counterexample"));
    }
  }
}
