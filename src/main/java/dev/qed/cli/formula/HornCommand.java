package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.Streams;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Messages;
import dev.qed.service.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code /v1/horn}. */
@Command(
    description =
        "Solves Horn clauses: a script, or clauses in the text notation, each ended by a semicolon. Exits with 1 if they have no solution.")
final class HornCommand extends FormulaCommand {
  private static final Pattern RELATION = Pattern.compile("\\s*([^\\s(]+)\\s*(?:\\((.*)\\)\\s*)?");

  /** A semicolon within a comment or a quoted name ends no clause. */
  private static final Pattern SEPARATOR = Pattern.compile("(?s:/\\*.*?\\*/)|//[^\\n]*|`[^`]*`|;");

  private static final Pattern COMMENT = Pattern.compile("(?s:/\\*.*?\\*/)|//[^\\n]*");

  @Option(
      names = "--relation",
      paramLabel = "NAME(SORTS)",
      description = "A relation of the clauses, as 'inv(Int, Int)'. Can be repeated.")
  List<String> relations = new ArrayList<>();

  HornCommand(Streams streams) {
    super(Operation.HORN, streams);
  }

  @Override
  void addOwnOptions(ObjectNode request) {
    for (String relation : relations) {
      Matcher parts = RELATION.matcher(relation);
      if (!parts.matches()) {
        throw new Failure(
            "--relation takes NAME(SORTS), as 'inv(Int, Int)', not '" + relation + "'");
      }
      ArrayNode sorts = RequestFields.objectAt(request, "relations").putArray(parts.group(1));
      if (parts.group(2) != null && !parts.group(2).isBlank()) {
        Stream.of(parts.group(2).split(",", -1)).map(String::strip).forEach(sorts::add);
      }
    }
    JsonNode text = request.remove("formula");
    if (text != null) {
      if (relations.isEmpty() || !text.isTextual()) {
        throw new Failure(
            "give a script, a JSON request, or clauses in the text notation with --relation");
      }
      RequestFields.setList(request, "clauses", clauses(text.asText()));
    }
  }

  private static List<String> clauses(String text) {
    List<String> clauses = new ArrayList<>();
    int start = 0;
    Matcher token = SEPARATOR.matcher(text);
    while (token.find()) {
      if (token.group().equals(";")) {
        clauses.add(text.substring(start, token.start()));
        start = token.end();
      }
    }
    clauses.add(text.substring(start));
    clauses.removeIf(clause -> COMMENT.matcher(clause).replaceAll("").isBlank());
    return clauses;
  }

  @Override
  void print(JsonNode answer, AnswerPrinter printer) {
    printer.verdict(answer);
    for (Map.Entry<String, JsonNode> relation : answer.path("solution").properties()) {
      JsonNode parameters = relation.getValue().path("params");
      String head =
          relation.getKey() + (parameters.isEmpty() ? "" : "(" + Messages.joined(parameters) + ")");
      printer.line("  " + head + " := " + printer.text(relation.getValue().path("formula")));
    }
    int number = 0;
    for (JsonNode step : answer.path("derivation")) {
      StringJoiner sources = new StringJoiner(", ", " from ", "").setEmptyValue("");
      step.path("from").forEach(source -> sources.add(source.asText()));
      printer.line(
          "  "
              + number++
              + ". "
              + printer.text(step.path("fact"))
              + "  by clause "
              + step.path("clause")
              + sources);
    }
  }
}
