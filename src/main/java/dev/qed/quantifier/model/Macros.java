package dev.qed.quantifier.model;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Inhabitants;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Rewriter;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets axioms say what a function is outside its table. Where one has a literal about {@code f(x,
 * y)} that some value would make true, f takes that value wherever the axiom would fail otherwise.
 * So {@code forall x. f(x) > x} gives {@code x + 1}, and a definition gives itself.
 */
final class Macros {
  /** The body of the axiom holds if the head, an application to its variables, has the value. */
  private record Macro(Term body, Term head, Term value, boolean isDefinition) {}

  /** Larger rules are slow to check, and too long to give out. */
  private static final long MAX_STEPS = 200_000;

  private final Terms terms;
  private final Model model;

  Macros(Terms terms, Model model) {
    this.terms = terms;
    this.model = model;
  }

  static List<Term> parameters(Terms terms, FunctionSymbol function) {
    return IntStream.range(0, function.parameters().size())
        .mapToObj(i -> terms.variable("x" + i, function.parameters().get(i)))
        .toList();
  }

  void define(List<Term> axioms) {
    Map<FunctionSymbol, List<Macro>> byFunction = new LinkedHashMap<>();
    for (Term axiom : axioms) {
      List<Macro> found = candidates(axiom.unsigned());
      found.removeIf(
          macro ->
              byFunction.getOrDefault(macro.head.function(), List.of()).stream()
                  .anyMatch(Macro::isDefinition));
      found.stream()
          .max(Comparator.comparing(Macro::isDefinition))
          .ifPresent(
              macro ->
                  byFunction
                      .computeIfAbsent(macro.head.function(), key -> new ArrayList<>())
                      .add(macro));
    }
    while (!byFunction.isEmpty()) {
      define(byFunction.keySet().iterator().next(), byFunction);
    }
  }

  /** A rule holds what the functions in it are when it is made, so those come first. */
  private void define(FunctionSymbol function, Map<FunctionSymbol, List<Macro>> open) {
    for (Macro macro : Objects.requireNonNullElse(open.remove(function), List.<Macro>of())) {
      for (Term application :
          Subterms.matching(terms, List.of(macro.body), term -> term.is(Kind.APPLY))) {
        define(application.function(), open);
      }
      terms
          .budget()
          .within(MAX_STEPS, () -> rule(macro))
          .ifPresent(rule -> model.setRule(function, rule));
    }
  }

  private Model.Rule rule(Macro macro) {
    FunctionSymbol function = macro.head.function();
    Model.Rule old = model.rule(function);
    List<Term> parameters = old == null ? parameters(terms, function) : old.parameters();
    Map<Term, Term> renaming = new HashMap<>();
    IntStream.range(0, parameters.size())
        .forEach(i -> renaming.put(macro.head.arg(i), parameters.get(i)));
    Rewriter inModel = ModelSubstitution.forRule(terms, model, renaming);
    Term value = inModel.apply(macro.value);
    Term before = old == null ? terms.constant(Inhabitants.first(function.result())) : old.body();
    return new Model.Rule(
        parameters,
        macro.isDefinition ? value : terms.ite(inModel.apply(macro.body), before, value));
  }

  private List<Macro> candidates(Term quantifier) {
    List<Macro> found = new ArrayList<>();
    Term body = terms.not(quantifier.arg(0));
    if (body.hasQuantifier()) {
      return found;
    }
    Set<Term> variables = new HashSet<>(quantifier.bound());
    for (Term head : Subterms.matching(terms, List.of(body), term -> isHead(term, variables))) {
      Term value = valueFor(terms, head, body);
      if (value != null
          && Subterms.matching(
                  terms,
                  List.of(value),
                  term -> term.is(Kind.APPLY) && term.function().equals(head.function()))
              .isEmpty()) {
        boolean isDefinition =
            body.unsigned().is(Kind.IFF)
                || body.is(Kind.SAME)
                || body.is(Kind.EQUALS)
                || body.unsigned().equals(head);
        found.add(new Macro(body, head, value, isDefinition));
      }
    }
    return found;
  }

  static boolean isHead(Term term, Set<Term> variables) {
    return term.is(Kind.APPLY)
        && term.function().isUninterpreted()
        && term.arity() == variables.size()
        && variables.equals(new HashSet<>(term.args()))
        && term.args().stream().map(Term::sort).toList().equals(term.function().parameters());
  }

  /** A value of the head that makes the formula true, or is likely to; null if none is seen. */
  static @Nullable Term valueFor(Terms terms, Term head, Term formula) {
    return valueFor(terms, head, formula, new HashMap<>());
  }

  private static @Nullable Term valueFor(
      Terms terms, Term head, Term formula, Map<Term, Optional<Term>> known) {
    Optional<Term> value = known.get(formula);
    if (value == null) {
      value = Optional.ofNullable(findValue(terms, head, formula, known));
      known.put(formula, value);
    }
    return value.orElse(null);
  }

  private static @Nullable Term findValue(
      Terms terms, Term head, Term formula, Map<Term, Optional<Term>> known) {
    terms.budget().poll(4);
    Term core = formula.unsigned();
    boolean positive = !formula.isNegation();
    if (core.equals(head)) {
      return terms.truth(positive);
    }
    if ((core.is(Kind.IFF) || (core.is(Kind.SAME) && positive)) && core.args().contains(head)) {
      Term other = core.arg(1 - core.args().indexOf(head));
      return positive ? other : terms.not(other);
    }
    if (core.isComparison()) {
      return head.sort().isNumeric() ? solve(terms, head, formula) : null;
    }
    if (core.is(Kind.ITE)) {
      Term then = valueFor(terms, head, terms.signed(core.arg(1), positive), known);
      Term otherwise = valueFor(terms, head, terms.signed(core.arg(2), positive), known);
      return then == null || otherwise == null ? null : terms.ite(core.arg(0), then, otherwise);
    }
    for (int i = core.arity() - 1; i >= 0 && (core.is(Kind.AND) || core.is(Kind.OR)); i--) {
      Term value = valueFor(terms, head, terms.signed(core.arg(i), positive), known);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static @Nullable Term solve(Terms terms, Term head, Term literal) {
    Term atom = literal.unsigned();
    Rational coefficient = atom.linear().coefficientOf(head);
    if (coefficient.isZero()) {
      return null;
    }
    Linear root = atom.linear().root(head);
    boolean up = atom.is(Kind.EQUALS) || (coefficient.signum() > 0) == literal.isNegation();
    boolean strict = atom.is(Kind.BELOW) != literal.isNegation();
    Linear value =
        !head.sort().isInt() ? root : up == strict ? terms.floor(root) : terms.ceiling(root);
    return terms.sum(strict ? value.plus(Rational.of(up ? 1 : -1)) : value);
  }
}
