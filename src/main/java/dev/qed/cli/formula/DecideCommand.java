package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.service.Operation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/sat} and {@code /v1/valid}, which take the same options. */
abstract class DecideCommand extends FormulaCommand {
  @Mixin AssumptionOptions assumptions = new AssumptionOptions();

  @Option(names = "--steps", description = "Prints the derivation.")
  boolean steps;

  @Mixin ProofOption proof = new ProofOption();

  @Option(names = "--core", description = "Prints which of the assumptions are needed.")
  boolean core;

  DecideCommand(Operation operation, Streams streams) {
    super(operation, streams);
  }

  @Override
  void saveFiles(JsonNode answer) {
    proof.save(answer);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    proof.addTo(request);
    RequestFields.switchOn(request, "core", core);
    RequestFields.switchOn(request, "steps", steps);
    assumptions.addTo(request);
  }

  @Command(description = "Finds values that make a formula true. Exits with 1 if there are none.")
  static final class Sat extends DecideCommand {
    Sat(Streams streams) {
      super(Operation.SAT, streams);
    }
  }

  @Command(description = "Proves a formula, or prints a counterexample and exits with 1.")
  static final class Valid extends DecideCommand {
    Valid(Streams streams) {
      super(Operation.VALID, streams);
    }
  }
}
