package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.text.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The option {@code --assume}. */
final class AssumptionOptions {
  private static final Pattern NAMED =
      Pattern.compile("\\s*([^\\s:`(\\[∃∀∄$\\\\]+)\\s*:(?!=)(.*)", Pattern.DOTALL);

  @Option(
      names = "--assume",
      paramLabel = "[NAME:]FORMULA",
      description = "Takes this to hold. Can be repeated.")
  List<String> assumptions = new ArrayList<>();

  /** A formula that was given as {@code [NAME:]FORMULA}. */
  record Named(String name, String formula) {
    /** Without a name, it is known by its place among its kind, from 1. */
    static Named of(String text, int index) {
      Matcher parts = NAMED.matcher(text);
      return parts.matches()
          ? new Named(parts.group(1), parts.group(2))
          : new Named(String.valueOf(index + 1), text);
    }
  }

  void addTo(ObjectNode request) {
    for (int i = 0; i < assumptions.size(); i++) {
      Named named = Named.of(assumptions.get(i), i);
      ObjectNode assumed = RequestFields.objectAt(request, "assumptions");
      if (assumed.has(named.name())) {
        throw new Failure("two assumptions have the name " + named.name());
      }
      assumed.put(named.name(), named.formula());
    }
  }
}
