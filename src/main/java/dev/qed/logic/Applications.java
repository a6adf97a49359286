package dev.qed.logic;

import dev.qed.logic.model.ArrayValue;
import dev.qed.logic.model.DataValue;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The normal forms of applications: what the built-in functions do to terms. */
final class Applications {
  /** Up to so many terms, {@code distinct} is written as its disequations. */
  private static final int MAX_PAIRWISE = 24;

  /** Past so many writes that surely miss it, a read is left as it is. */
  private static final int MAX_SKIPPED_STORES = 64;

  private final Terms terms;
  private final TermTable table;
  private final Polynomials polynomials;

  Applications(Terms terms, TermTable table) {
    this.terms = terms;
    this.table = table;
    polynomials = new Polynomials(terms);
  }

  Polynomials polynomials() {
    return polynomials;
  }

  /** The array is kept. */
  Term apply(FunctionSymbol function, Term[] args) {
    return switch (function.builtin()) {
      case PRODUCT -> polynomials.product(args);
      case QUOTIENT, DIV, MOD ->
          terms.sum(polynomials.divide(function.builtin(), args[0].linear(), args[1].linear()));
      case DISTINCT -> distinct(Arrays.asList(args));
      case SELECT ->
          terms.foldsStructures() ? select(function, args[0], args[1]) : plain(function, args);
      case SELECTOR ->
          terms.foldsStructures() && args[0].is(Builtin.CONSTRUCTOR) && isMadeBy(function, args[0])
              ? args[0].arg(function.index())
              : plain(function, args);
      case TESTER -> terms.foldsStructures() ? test(function, args[0]) : plain(function, args);
      default -> plain(function, args);
    };
  }

  Term plain(FunctionSymbol function, Term... args) {
    return table.intern(Kind.APPLY, function.result(), args, Rational.ZERO, function);
  }

  private static boolean isMadeBy(FunctionSymbol part, Term construction) {
    return construction.function().constructor().equals(part.constructor());
  }

  private Term test(FunctionSymbol tester, Term subject) {
    Constructor constructor = tester.constructor();
    if (constructor.datatype().constructors().size() == 1) {
      return terms.truth(true);
    }
    if (constructor.arity() == 0) {
      return terms.equal(subject, plain(constructor.symbol()));
    }
    return subject.is(Builtin.CONSTRUCTOR)
        ? terms.truth(isMadeBy(tester, subject))
        : plain(tester, subject);
  }

  private Term select(FunctionSymbol select, Term whole, Term index) {
    Term array = whole;
    for (int skipped = 0; skipped < MAX_SKIPPED_STORES && array.is(Builtin.STORE); skipped++) {
      if (array.arg(1).equals(index)) {
        return array.arg(2);
      }
      if (!surelyDiffer(array.arg(1), index)) {
        break;
      }
      array = array.arg(0);
    }
    return array.is(Builtin.CONSTANT_ARRAY) ? array.arg(0) : plain(select, array, index);
  }

  /** For two terms of one sort that are not the same term. */
  static boolean surelyDiffer(Term a, Term b) {
    if (a.sort().isNumeric()) {
      return (a.is(Kind.SUM) || b.is(Kind.SUM)) && a.linear().minus(b.linear()).isConstant();
    }
    if (a.is(Builtin.CONSTRUCTOR) && b.is(Builtin.CONSTRUCTOR)) {
      return !a.function().equals(b.function());
    }
    return (a.is(Builtin.ELEMENT) && b.is(Builtin.ELEMENT))
        || (a.isTruthValue() && b.isTruthValue());
  }

  Term distinct(List<Term> parts) {
    if (parts.size() <= MAX_PAIRWISE || !terms.foldsStructures()) {
      return terms.pairwiseDistinct(parts);
    }
    terms.budget().poll(parts.size());
    Term[] args = new TreeSet<>(parts).toArray(Term.NO_TERMS);
    Sort sort = parts.stream().anyMatch(part -> part.sort().isReal()) ? Sort.REAL : args[0].sort();
    if (args.length < parts.size() || args.length > sort.size()) {
      return terms.truth(false);
    }
    List<Sort> parameters = Collections.nCopies(args.length, sort);
    return plain(FunctionSymbol.builtIn(Builtin.DISTINCT, "distinct", parameters, Sort.BOOL), args);
  }

  Term constant(Value value) {
    return constant(
        value,
        value instanceof DataValue || value instanceof ArrayValue ? new HashMap<>() : Map.of());
  }

  private Term constant(Value value, Map<Value, Term> known) {
    terms.budget().poll();
    if (value instanceof Value.Element element) {
      return plain(FunctionSymbol.element(element.sort(), element.index()));
    }
    if (value instanceof DataValue data) {
      Term term = known.get(data);
      if (term == null) {
        term =
            plain(
                data.constructor().symbol(),
                data.fields().stream().map(field -> constant(field, known)).toArray(Term[]::new));
        known.put(data, term);
      }
      return term;
    }
    if (value instanceof ArrayValue array) {
      Term term = plain(array.sort().constant(), constant(array.otherwise(), known));
      for (Map.Entry<Value, Value> entry : array.cases().entrySet()) {
        term =
            plain(
                array.sort().store(),
                term,
                constant(entry.getKey(), known),
                constant(entry.getValue(), known));
      }
      return term;
    }
    return value instanceof Value.Bool ? terms.truth(value.isTrue()) : terms.number(value.number());
  }
}
