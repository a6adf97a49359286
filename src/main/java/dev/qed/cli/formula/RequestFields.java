package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts what the options say into a request, over what it had in those fields. */
final class RequestFields {
  private RequestFields() {}

  static void switchOn(ObjectNode request, String field, boolean isOn) {
    if (isOn) {
      Json.override(request, field, request.booleanNode(true));
    }
  }

  static void setText(ObjectNode request, String field, @Nullable String text) {
    if (text != null) {
      Json.override(request, field, request.textNode(text));
    }
  }

  static void setList(ObjectNode request, String field, List<String> texts) {
    if (!texts.isEmpty()) {
      ArrayNode list = request.arrayNode();
      texts.forEach(text -> list.add(text.strip()));
      Json.override(request, field, list);
    }
  }

  /** Removes the argument from the request, for an option that gives it another field. */
  static JsonNode takeFormula(ObjectNode request, String option) {
    JsonNode formula = request.remove("formula");
    if (formula == null) {
      throw new Failure(option + " needs an argument in the text notation, or a JSON tree");
    }
    return formula;
  }

  static ObjectNode objectAt(ObjectNode request, String field) {
    ObjectNode object =
        Json.field(request, field) instanceof ObjectNode given ? given : Json.object();
    Json.override(request, field, object);
    return object;
  }
}
