package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/eliminate}. */
@Command(description = "Prints an equivalent formula without quantifiers.")
final class EliminateCommand extends FormulaCommand {
  @Option(
      names = "--witness",
      description = "For 'exists xs. F', prints values of xs that satisfy F.")
  boolean witness;

  @Option(names = "--no-simplify", description = "Skips the shrinking of the result.")
  boolean skipsShrinking;

  @Option(names = "--steps", description = "Prints the derivation.")
  boolean steps;

  @Mixin ProofOption proof = new ProofOption();

  @Option(
      names = "--verbatim",
      description = "With cooper or ferrante-rackoff, prints the steps as lectures give them.")
  boolean verbatim;

  EliminateCommand(Streams streams) {
    super(Operation.ELIMINATE, streams);
  }

  @Override
  void saveFiles(JsonNode answer) {
    proof.save(answer);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    proof.addTo(request);
    RequestFields.switchOn(request, "steps", steps);
    RequestFields.switchOn(request, "verbatim", verbatim);
    RequestFields.switchOn(request, "witness", witness);
    if (skipsShrinking) {
      Json.override(request, "simplify", request.booleanNode(false));
    }
  }
}
