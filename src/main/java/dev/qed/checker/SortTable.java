package dev.qed.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sorts that a script has declared, and the reading of a sort. */
final class SortTable {
  /** A name stands for a sort over so many parameters. */
  record Entry(List<NodeSort> parameters, NodeSort sort) {}

  private static final Map<String, Entry> BUILT_IN =
      Stream.of(
              NodeSort.BOOL.family(), NodeSort.INT.family(), NodeSort.REAL.family(), NodeSort.ARRAY)
          .collect(Collectors.toMap(NodeSort.Family::name, SortTable::entry));

  final Map<String, Entry> declared = new HashMap<>();

  /** Aliases of aliases would double without end. */
  private static final int MAX_PARTS = 1000;

  /** Sorts of other theories. To take them as uninterpreted refutes nothing that has a model. */
  private final Map<List<Object>, NodeSort.Family> foreign = new HashMap<>();

  static Entry entry(NodeSort.Family family) {
    List<NodeSort> parameters = Stream.generate(() -> parameter("")).limit(family.arity).toList();
    return new Entry(parameters, new NodeSort(family, parameters));
  }

  static NodeSort parameter(String name) {
    NodeSort.Family family = new NodeSort.Family(name, 0);
    family.isParameter = true;
    return family.plain();
  }

  void declare(String name, Entry entry) {
    Rejection.require(
        !foreign.containsKey(List.of(name, List.of(), entry.parameters.size())),
        "the sort " + Rejection.quote(name) + " is used before it is declared");
    Rejection.require(
        !name.equals("Bool") && declared.put(name, entry) == null,
        "the sort " + Rejection.quote(name) + " is declared twice");
  }

  NodeSort read(Lexemes in, List<NodeSort> parameters) {
    boolean compound = in.accept(Lexemes.Category.OPEN);
    if (compound && in.accept("_")) {
      String name = in.symbol();
      List<String> indices = in.rest(() -> in.numeral().toString());
      return foreign(name, indices, 0).plain();
    }
    String name = in.symbol();
    List<NodeSort> arguments = compound ? in.rest(() -> read(in, parameters)) : List.of();
    for (NodeSort parameter : parameters) {
      if (!compound && parameter.family().name().equals(name)) {
        return parameter;
      }
    }
    Entry entry = declared.getOrDefault(name, BUILT_IN.get(name));
    if (entry == null) {
      return new NodeSort(foreign(name, List.of(), arguments.size()), arguments);
    }
    if (entry.sort.isArray() && arguments.size() > 2 && !declared.containsKey(name)) {
      // Z3's array with several indices is an array of arrays.
      NodeSort nested = arguments.get(arguments.size() - 1);
      for (int i = arguments.size() - 2; i >= 0; i--) {
        nested = new NodeSort(NodeSort.ARRAY, List.of(arguments.get(i), nested));
      }
      return nested;
    }
    Rejection.require(
        arguments.size() == entry.parameters.size(), "the sort has the wrong number of arguments");
    Map<NodeSort.Family, NodeSort> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.put(entry.parameters.get(i).family(), arguments.get(i));
    }
    NodeSort sort = entry.sort.with(values);
    Rejection.require(sort.roomLeft(MAX_PARTS) >= 0, "the sort is too large");
    return sort;
  }

  private NodeSort.Family foreign(String name, List<String> indices, int arity) {
    return foreign.computeIfAbsent(
        List.of(name, indices, arity), key -> new NodeSort.Family(name, indices, arity));
  }
}
