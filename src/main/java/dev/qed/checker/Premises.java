package dev.qed.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a script asserts at its one check. An assertion with a symbol of another theory is passed
 * over: a refutation of fewer assertions refutes them all.
 */
public final class Premises {
  private record Level(
      int assertions, Map<String, Declared> functions, Map<String, SortTable.Entry> sorts) {}

  /** The logics in which a numeral is a Real. */
  private static final Pattern ONLY_REALS = Pattern.compile(".*(LRA|NRA|RDL)");

  final NodeReader reader;
  private final Lexemes in;
  private final List<Node> assertions = new ArrayList<>();
  private final Deque<Level> levels = new ArrayDeque<>();
  private boolean global;
  private boolean checked;
  private @Nullable String passedOver;

  /** Reads the script, or throws a {@link Rejection}. It recurses as deep as the terms are. */
  public Premises(Nodes nodes, String script) {
    in = new Lexemes("script", script);
    reader = new NodeReader(nodes, in);
    try {
      in.advance();
      while (!in.is(Lexemes.Category.END)) {
        in.open();
        String command = in.symbol();
        if (command.equals("exit")) {
          break;
        }
        read(command);
      }
    } catch (Rejection rejection) {
      throw rejection.at(in.place());
    }
  }

  public List<Node> assertions() {
    return Collections.unmodifiableList(assertions);
  }

  /** The sort of a numeral in the script's logic. */
  public NodeSort numerals() {
    return reader.numerals;
  }

  /** The names of the constants and functions. */
  public Set<String> names() {
    return Collections.unmodifiableSet(reader.functions.keySet());
  }

  /** Why the first command was passed over, if one was. */
  public Optional<String> passedOver() {
    return Optional.ofNullable(passedOver);
  }

  private void read(String command) {
    try {
      if (command.startsWith("check-sat")) {
        Rejection.require(!checked, "a proof answers one check, and this is a second");
        checked = true;
        boolean assumes = in.is(Lexemes.Category.OPEN) && command.equals("check-sat-assuming");
        assertions.addAll(assumes ? in.list(reader::formula) : List.of());
      } else if (!checked && execute(command)) {
        in.close();
      }
    } catch (Rejection rejection) {
      if (!rejection.isForeign()) {
        throw rejection;
      }
      passedOver = passedOver != null ? passedOver : rejection.at(in.place()).detail();
      reader.forgetLocals();
    }
    while (in.depth() > 0) {
      in.next();
    }
  }

  /** Whether the command has been read up to its end. */
  private boolean execute(String command) {
    switch (command) {
      case "assert" -> assertions.add(reader.formula());
      case "set-logic" ->
          reader.numerals =
              ONLY_REALS.matcher(in.symbol()).matches() ? NodeSort.REAL : NodeSort.INT;
      case "declare-const" -> declare(in.symbol(), List.of());
      case "declare-fun" -> declare(in.symbol(), in.list(reader::sort));
      case "define-const" -> define(in.symbol(), new Node.Binder(List.of(), List.of(), null));
      case "define-fun" -> define(in.symbol(), reader.variables());
      case "define-fun-rec" -> {
        // No rule unfolds recursion, so the function is left uninterpreted.
        declare(in.symbol(), reader.variables().sorts());
        return false;
      }
      case "define-funs-rec" -> {
        for (in.open(); in.accept(Lexemes.Category.OPEN); in.close()) {
          declare(in.symbol(), reader.variables().sorts());
        }
        return false;
      }
      case "declare-sort" -> family(in.symbol(), in.is(Lexemes.Category.NUMBER) ? in.count() : 0);
      case "define-sort" -> {
        String name = in.symbol();
        List<NodeSort> parameters = parameters();
        reader.sorts.declare(
            name, new SortTable.Entry(parameters, reader.sorts.read(in, parameters)));
      }
      case "declare-datatype" -> singleDatatype(in.symbol());
      case "declare-datatypes" -> severalDatatypes();
      case "push", "pop" -> {
        for (int i = in.is(Lexemes.Category.NUMBER) ? in.count() : 1; i > 0; i--) {
          changeLevel(command.equals("push"));
        }
      }
      case "reset", "reset-assertions" -> throw new Rejection("a script with a proof has no reset");
      case "set-option" -> {
        global = in.next().matches("(?i):global[-_]decl(s|arations)") ? in.is("true") : global;
        return false;
      }
      default -> {
        Rejection.require(command.matches("[a-z0-9_-]+"), "the command is unknown");
        // A name that was passed over could be taken for a built-in one.
        Rejection.require(
            !command.startsWith("declare-") && !command.startsWith("define-"),
            "the declaration is of an unknown kind");
        return false;
      }
    }
    return true;
  }

  private void changeLevel(boolean push) {
    if (push) {
      levels.push(
          new Level(
              assertions.size(), Map.copyOf(reader.functions), Map.copyOf(reader.sorts.declared)));
      return;
    }
    Rejection.require(!levels.isEmpty(), "there is nothing to pop");
    Level level = levels.pop();
    assertions.subList(level.assertions, assertions.size()).clear();
    if (!global) {
      reader.functions.keySet().retainAll(level.functions.keySet());
      reader.sorts.declared.keySet().retainAll(level.sorts.keySet());
    }
  }

  private void declare(String name, List<NodeSort> parameters) {
    reader.declare(new Declared(Form.CALL, name, parameters, reader.sort(), null));
  }

  private void define(String name, Node.Binder parameters) {
    NodeSort sort = reader.sort();
    Node body = null;
    try {
      body = reader.nodes.as(sort, reader.under(parameters));
    } finally {
      // Without its body the name must still hide a built-in operator of that name.
      reader.declare(new Declared(Form.CALL, name, parameters.sorts(), sort, body));
    }
  }

  private NodeSort.Family family(String name, int arity) {
    Rejection.require(arity < 256, "the sort has too many parameters");
    NodeSort.Family family = new NodeSort.Family(name, arity);
    reader.sorts.declare(name, SortTable.entry(family));
    return family;
  }

  private List<NodeSort> parameters() {
    return in.list(() -> SortTable.parameter(in.symbol()));
  }

  private void singleDatatype(String name) {
    in.open();
    List<NodeSort> parameters = in.accept("par") ? parameters() : List.of();
    constructors(family(name, parameters.size()), parameters);
  }

  private void severalDatatypes() {
    List<NodeSort.Family> families =
        in.list(
            () -> {
              in.open();
              NodeSort.Family family = family(in.symbol(), in.count());
              in.close();
              return family;
            });
    in.open();
    for (NodeSort.Family family : families) {
      in.open();
      constructors(family, in.accept("par") ? parameters() : List.of());
    }
    // Before SMT-LIB 2.6 the first list was empty, and each datatype began with its name.
    while (families.isEmpty() && in.accept(Lexemes.Category.OPEN)) {
      constructors(family(in.symbol(), 0), List.of());
    }
    in.close();
  }

  private void constructors(NodeSort.Family family, List<NodeSort> parameters) {
    Rejection.require(parameters.size() == family.arity, "the number of parameters is wrong");
    NodeSort sort = new NodeSort(family, parameters);
    if (parameters.isEmpty()) {
      family.constructors.addAll(in.rest(() -> constructor(sort)));
    } else {
      family.constructors.addAll(in.list(() -> constructor(sort)));
      in.close();
    }
    Rejection.require(!family.constructors.isEmpty(), "a datatype needs a constructor");
  }

  private Declared constructor(NodeSort sort) {
    boolean compound = in.accept(Lexemes.Category.OPEN);
    String name = in.symbol();
    List<Declared> selectors = compound ? in.rest(() -> selector(sort)) : List.of();
    List<NodeSort> fields = selectors.stream().map(Declared::result).toList();
    Declared constructor = new Declared(Form.CONSTRUCTOR, name, fields, sort, null);
    constructor.selectors.addAll(selectors);
    reader.declare(constructor);
    return constructor;
  }

  private Declared selector(NodeSort sort) {
    in.open();
    String name = in.symbol();
    NodeSort field = reader.sorts.read(in, sort.arguments());
    in.close();
    Declared selector = new Declared(Form.SELECTOR, name, List.of(sort), field, null);
    reader.declare(selector);
    return selector;
  }
}
