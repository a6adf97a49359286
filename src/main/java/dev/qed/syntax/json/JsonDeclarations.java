package dev.qed.syntax.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.logic.sort.Sort;
import dev.qed.syntax.Names;
import dev.qed.syntax.Source;
import dev.qed.syntax.Types;
import dev.qed.syntax.infer.Resolver;
import dev.qed.syntax.text.SortParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Reads the fields {@code types} and {@code declare} of a request. */
public final class JsonDeclarations {
  private JsonDeclarations() {}

  /** Reads an object that maps names to their constructors, or to the sorts that they stand for. */
  public static void define(JsonNode definitions, String pointer, Types types, Budget budget) {
    Pointer whole = Pointer.of(pointer);
    if (!definitions.isObject()) {
      throw whole.invalid(
          "Expected an object that defines types, as {\"Light\": \"red | green\"}.");
    }
    List<Types.Definition> group = new ArrayList<>();
    Map<String, Pointer> aliases = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : definitions.properties()) {
      Pointer path = whole.field(entry.getKey());
      String name = Fields.name(entry.getKey(), path);
      if (!entry.getValue().isTextual()) {
        throw path.invalid("Expected a string, as \"nil | cons(head: Int, tail: List)\".");
      }
      String text = entry.getValue().textValue().strip();
      if (SortParser.array(text) != null
          || Names.sort(text).isBasic()
          || Names.otherSpelling(text) != null
          || types.isSort(text)
          || (definitions.has(text) && !text.equals(name))) {
        types.alias(name, Fields.sort(TextNode.valueOf(text), path), path);
        aliases.put(name, path);
      } else {
        Source source = new Source(entry.getValue().textValue(), path::text);
        group.add(new Types.Definition(name, SortParser.variants(source, budget), path));
      }
    }
    types.define(group);
    aliases.forEach((name, path) -> types.resolve(Sort.named(name), path));
  }

  /** Reads an object that maps the names of predicates to the sorts of their arguments. */
  public static Set<String> declareRelations(
      JsonNode relations, String pointer, Resolver resolver) {
    Pointer whole = Pointer.of(pointer);
    if (!relations.isObject()) {
      throw whole.invalid(
          "Expected an object that gives sorts to arguments, as {\"inv\": [\"Int\"]}.");
    }
    Set<String> names = new LinkedHashSet<>();
    for (Map.Entry<String, JsonNode> entry : relations.properties()) {
      Pointer path = whole.field(entry.getKey());
      if (!entry.getValue().isArray()) {
        throw path.invalid("Expected a list of sorts, as [\"Int\", \"Bool\"].");
      }
      List<Sort> parameters = new ArrayList<>();
      for (JsonNode sort : entry.getValue()) {
        Pointer at = whole.item(entry.getKey(), parameters.size());
        parameters.add(resolver.types().resolve(Fields.sort(sort, at), at));
      }
      try {
        resolver.declare(Fields.name(entry.getKey(), path), parameters, Sort.BOOL);
      } catch (InputException fault) {
        throw fault.orAt(path.place());
      }
      names.add(entry.getKey());
    }
    return names;
  }

  /** Reads an object that maps names to sorts and signatures. */
  public static void declare(JsonNode declarations, String pointer, Resolver resolver) {
    Pointer whole = Pointer.of(pointer);
    if (!declarations.isObject()) {
      throw whole.invalid("Expected an object that gives sorts to names, as {\"x\": \"Int\"}.");
    }
    BiFunction<JsonNode, Pointer, Sort> sort =
        (node, at) -> resolver.types().resolve(Fields.sort(node, at), at);
    for (Map.Entry<String, JsonNode> entry : declarations.properties()) {
      Pointer path = whole.field(entry.getKey());
      String name = Fields.name(entry.getKey(), path);
      try {
        if (entry.getValue().isTextual()) {
          resolver.declare(name, List.of(), sort.apply(entry.getValue(), path));
        } else {
          String example = "{\"args\": [\"Int\"], \"result\": \"Bool\"}, or a sort, as \"Int\"";
          Fields fields = new Fields(entry.getValue(), path, example);
          fields.allowOnly(List.of("args", "result"));
          resolver.declare(name, fields.list("args", sort), fields.get("result", sort));
        }
      } catch (InputException fault) {
        throw fault.orAt(path.place());
      }
    }
  }
}
