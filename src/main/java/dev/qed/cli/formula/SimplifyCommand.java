package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/simplify}. */
@Command(description = "Prints the smallest form found that is equivalent under the assumptions.")
final class SimplifyCommand extends FormulaCommand {
  @Mixin AssumptionOptions assumptions = new AssumptionOptions();

  @Option(names = "--term", description = "The argument is a numeric term, not a formula.")
  boolean isTerm;

  SimplifyCommand(Streams streams) {
    super(Operation.SIMPLIFY, streams);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    assumptions.addTo(request);
    if (isTerm) {
      Json.override(request, "term", RequestFields.takeFormula(request, "--term"));
    }
  }
}
