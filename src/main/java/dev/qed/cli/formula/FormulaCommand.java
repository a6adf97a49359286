package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.CommonOptions;
import dev.qed.cli.Streams;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Json;
import dev.qed.service.Operation;
import dev.qed.service.api.NotationName;
import dev.qed.service.json.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that asks one question about one formula. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class FormulaCommand implements Callable<Integer> {
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*([^:(]+?)\\s*(?:\\((.+)\\))?\\s*:\\s*(\\S+)\\s*");

  @Parameters(
      paramLabel = "FORMULA|FILE|-",
      description = "In the text notation, as an SMT-LIB script, or as a JSON tree or request.")
  String argument = "";

  @Option(
      names = "--domain",
      paramLabel = "Int|Real",
      description = "The sort of numeric symbols that nothing declares.")
  @Nullable String domain;

  @Option(
      names = "--declare",
      paramLabel = "NAME:SORT",
      description = "As x,y:Int, a:[Int]Int or f(Node):Real. Can be repeated.")
  List<String> declarations = new ArrayList<>();

  @Option(
      names = "--type",
      paramLabel = "NAME=DEFINITION",
      description = "A datatype, as 'Light = red | green'. Can be repeated.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "Runs this algorithm, as cooper. Default: auto.")
  @Nullable String method;

  @Option(
      names = "--notation",
      paramLabel = "text|smtlib|json|latex",
      description = "Of the formulas that are printed. Default: text.")
  @Nullable NotationName notation;

  @Option(names = "--json", description = "Prints the answer as the API gives it.")
  boolean json;

  @Mixin CommonOptions common = new CommonOptions();

  private final Operation operation;
  private final Streams streams;

  FormulaCommand(Operation operation, Streams streams) {
    this.operation = operation;
    this.streams = streams;
  }

  /** The command of that name. As an interface, it spares the JVM loading all the others. */
  public static Callable<Integer> named(String name, Streams streams) {
    return switch (name) {
      case "eliminate" -> new EliminateCommand(streams);
      case "sat" -> new DecideCommand.Sat(streams);
      case "valid" -> new DecideCommand.Valid(streams);
      case "models" -> new ModelsCommand(streams);
      case "optimize" -> new OptimizeCommand(streams);
      case "simplify" -> new SimplifyCommand(streams);
      case "abduce" -> new AbduceCommand(streams);
      case "interpolate" -> new InterpolateCommand(streams);
      case "horn" -> new HornCommand(streams);
      default -> throw new IllegalArgumentException(name);
    };
  }

  abstract void addOwnOptions(ObjectNode request);

  @Override
  public Integer call() {
    FormulaInput input = FormulaInput.of(argument, streams.in());
    Response response = common.backend().ask(operation, Json.bytes(withOptions(input.request())));
    if (json) {
      streams.out().println(Json.text(response.json()));
    }
    if (response.isProblem()) {
      throw input.refused(response);
    }
    if (!json) {
      AnswerPrinter printer = new AnswerPrinter(streams.out(), notationName());
      print(response.json(), printer);
      printer.warnings(response.json());
    }
    saveFiles(response.json());
    return outcome(response).exitCode();
  }

  void saveFiles(JsonNode answer) {}

  /** For a person. The warnings follow. */
  void print(JsonNode answer, AnswerPrinter printer) {
    printer.print(answer);
  }

  Outcome outcome(Response response) {
    return switch (response.outcome()) {
      case "ok", "sat", "valid", "optimal" -> Outcome.HOLDS;
      case "unsat", "invalid", "unbounded" -> Outcome.REFUTED;
      default -> Outcome.UNKNOWN;
    };
  }

  private String notationName() {
    return notation == null ? "text" : Spelling.of(notation);
  }

  private ObjectNode withOptions(ObjectNode request) {
    RequestFields.setText(request, "domain", domain);
    RequestFields.setText(request, "method", method);
    if (notation != null || !json) {
      Json.override(request, "notations", request.arrayNode().add(notationName()));
    }
    for (String declaration : declarations) {
      declare(declaration, RequestFields.objectAt(request, "declare"));
    }
    for (String type : types) {
      String[] parts = type.split("=", 2);
      if (parts.length < 2) {
        throw new Failure(
            "--type takes NAME=DEFINITION, as 'Light = red | green', not '" + type + "'");
      }
      RequestFields.objectAt(request, "types").put(parts[0].strip(), parts[1].strip());
    }
    common.addTo(request);
    addOwnOptions(request);
    return request;
  }

  private static void declare(String declaration, ObjectNode declared) {
    Matcher parts = DECLARATION.matcher(declaration);
    if (!parts.matches()) {
      throw new Failure(
          "--declare takes NAME:SORT, as x:Int or f(Node):Real, not '" + declaration + "'");
    }
    for (String name : parts.group(1).split(",", -1)) {
      if (parts.group(2) == null) {
        declared.put(name.strip(), parts.group(3));
      } else {
        ArrayNode args =
            declared.putObject(name.strip()).put("result", parts.group(3)).putArray("args");
        for (String sort : parts.group(2).split(",", -1)) {
          args.add(sort.strip());
        }
      }
    }
  }
}
