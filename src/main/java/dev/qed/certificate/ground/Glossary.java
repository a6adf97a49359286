package dev.qed.certificate.ground;

import dev.qed.checker.Declared;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Polynomial;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The solver's sorts, variables and functions for those of the script, and back. */
public final class Glossary {
  private final Terms terms;
  private final Nodes nodes;
  private final Map<NodeSort, Sort> sorts = new HashMap<>();
  private final Map<Sort, NodeSort> written = new HashMap<>();
  private final Map<Node, Term> variables = new HashMap<>();
  private final Map<Term, Node> named = new HashMap<>();
  private final Map<Object, FunctionSymbol> functions = new HashMap<>();

  /** An application of each uninterpreted function. */
  private final Map<FunctionSymbol, Node> samples = new HashMap<>();

  public Glossary(Terms terms, Nodes nodes) {
    this.terms = terms;
    this.nodes = nodes;
    pair(NodeSort.BOOL, Sort.BOOL);
    pair(NodeSort.INT, Sort.INT);
    pair(NodeSort.REAL, Sort.REAL);
  }

  public Terms terms() {
    return terms;
  }

  private Sort pair(NodeSort own, Sort sort) {
    sorts.put(own, sort);
    written.put(sort, own);
    return sort;
  }

  private Sort sort(NodeSort own) {
    List<Sort> arguments =
        sorts.containsKey(own) ? List.of() : own.arguments().stream().map(this::sort).toList();
    Sort known = sorts.get(own);
    if (known != null) {
      return known;
    }
    if (own.isArray()) {
      return pair(own, new ArraySort(arguments.get(0), arguments.get(1)));
    }
    String name = own.family().name() + "#" + sorts.size();
    if (own.constructors().isEmpty()) {
      return pair(own, Sort.uninterpreted(name, List.of()));
    }
    Datatype datatype = new Datatype(name, List.of());
    pair(own, datatype);
    for (Declared constructor : own.constructors()) {
      datatype.addConstructor(
          constructor.name(),
          nodes.fields(constructor, placeholder(own)).stream()
              .map(field -> new Datatype.Field(field.declared().name(), sort(field.sort())))
              .toList());
    }
    return datatype;
  }

  NodeSort sort(Sort sort) {
    return Objects.requireNonNull(written.get(sort));
  }

  /** A new constant, which no proof may mention. */
  public Node placeholder(NodeSort sort) {
    return nodes.apply(
        Form.CALL, new Declared(Form.CALL, "", List.of(), sort, null), List.of(), null);
  }

  /** The variable that stands for a term as a whole. */
  public Term variable(Node node) {
    Term variable = variables.get(node);
    if (variable == null) {
      variable = terms.variable("n" + node.id(), sort(node.sort()));
      variables.put(node, variable);
      named.put(variable, node);
    }
    return variable;
  }

  /** Has a floor keep the spelling that it is first met in, as another would be another term. */
  public void spell(Term floor, Node node) {
    named.putIfAbsent(floor, node);
  }

  /** The term that a variable or a floor stands for, unless the solver made it. */
  public @Nullable Node node(Term variable) {
    return named.get(variable);
  }

  /** Whether the solver takes the term as a function applied to its arguments. */
  public static boolean isApplication(Node node) {
    return switch (node.form()) {
      case CALL -> node.arity() > 0;
      case SELECT, STORE, CONST, DIFF, CONSTRUCTOR, SELECTOR, TESTER -> true;
      default -> false;
    };
  }

  /** The function of an application. An operator that has no theory here is uninterpreted. */
  public FunctionSymbol function(Node node) {
    return switch (node.form()) {
      case SELECT -> ((ArraySort) sort(node.arg(0).sort())).select();
      case STORE -> ((ArraySort) sort(node.sort())).store();
      case CONST -> ((ArraySort) sort(node.sort())).constant();
      case CONSTRUCTOR -> constructor(node.sort(), node.declared()).symbol();
      case TESTER -> constructor(node.arg(0).sort(), node.declared()).tester();
      case SELECTOR -> selector(node.arg(0).sort(), node.declared());
      default -> uninterpreted(node);
    };
  }

  private Constructor constructor(NodeSort datatype, Declared constructor) {
    return ((Datatype) sort(datatype))
        .constructors()
        .get(datatype.constructors().indexOf(constructor));
  }

  private FunctionSymbol selector(NodeSort datatype, Declared selector) {
    Declared owner =
        datatype.constructors().stream()
            .filter(each -> each.selectors().contains(selector))
            .findFirst()
            .orElseThrow();
    return constructor(datatype, owner).selectors().get(owner.selectors().indexOf(selector));
  }

  private FunctionSymbol uninterpreted(Node node) {
    Object key = node.is(Form.CALL) ? node.declared() : List.of(node.form(), node.arg(0).sort());
    FunctionSymbol function = functions.get(key);
    if (function == null) {
      List<Sort> parameters = node.args().stream().map(arg -> sort(arg.sort())).toList();
      function = terms.function("f" + functions.size(), parameters, sort(node.sort()));
      functions.put(key, function);
      samples.put(function, node);
    }
    return function;
  }

  /** The application of one of the solver's functions; null if the script has no word for it. */
  @Nullable Node apply(FunctionSymbol function, List<Node> args) {
    NodeSort result = sort(function.result());
    return switch (function.builtin()) {
      case NONE ->
          samples.containsKey(function) ? nodes.rebuild(samples.get(function), args) : null;
      case SELECT -> nodes.apply(Form.SELECT, null, args, result);
      case STORE -> nodes.apply(Form.STORE, null, args, result);
      case CONSTANT_ARRAY -> nodes.apply(Form.CONST, null, args, result);
      case QUOTIENT -> nodes.apply(Form.QUOTIENT, null, args, result);
      case DIV -> nodes.apply(Form.DIV, null, args, result);
      case MOD -> nodes.apply(Form.MOD, null, args, result);
      case DISTINCT -> nodes.apply(Form.DISTINCT, null, args, result);
      case CONSTRUCTOR -> nodes.apply(Form.CONSTRUCTOR, declared(function), args, result);
      case TESTER -> nodes.apply(Form.TESTER, declared(function), args, result);
      case SELECTOR ->
          nodes.apply(
              Form.SELECTOR, declared(function).selectors().get(function.index()), args, result);
      default -> null;
    };
  }

  private Declared declared(FunctionSymbol member) {
    Constructor constructor = member.constructor();
    return sort(constructor.datatype()).constructors().get(constructor.index());
  }

  /** A polynomial as the solver has it, given what it has for each factor. */
  public Linear sum(Polynomial polynomial, Function<Node, Term> factors) {
    Linear.Builder sum = new Linear.Builder();
    polynomial
        .monomials()
        .forEach(
            (monomial, coefficient) ->
                sum.add(
                    coefficient,
                    monomial.stream()
                        .map(factor -> factors.apply(factor).linear())
                        .reduce(terms::multiply)
                        .orElse(Linear.of(Rational.ONE))));
    return sum.build();
  }
}
