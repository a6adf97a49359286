package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code /v1/abduce}. */
@Command(
    description =
        "Prints what the assumptions lack to entail a formula. Exits with 1 if nothing will do.")
final class AbduceCommand extends FormulaCommand {
  @Mixin AssumptionOptions assumptions = new AssumptionOptions();

  @Option(
      names = "--over",
      split = ",",
      paramLabel = "NAME",
      description = "The variables that the result may use.")
  List<String> over = new ArrayList<>();

  AbduceCommand(Streams streams) {
    super(Operation.ABDUCE, streams);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    assumptions.addTo(request);
    RequestFields.setList(request, "over", over);
  }
}
