package dev.qed.syntax.infer;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Nonlinear;
import dev.qed.syntax.Op;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Source;
import dev.qed.syntax.Span;
import dev.qed.syntax.Symbols;
import dev.qed.syntax.Types;
import dev.qed.syntax.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the terms for the expressions of one request, which share their symbols. Declare symbols
 * and add expressions in any order, then {@link #resolve}; only then may the suppliers be asked for
 * their terms.
 */
public final class Resolver {
  /** The sides of an equality, as written. */
  public record Equation(Term left, Term right) {}

  /** Holds a result and nothing else, so that the expressions can be collected. */
  private static final class Result<T> implements Supplier<T> {
    private @Nullable T value;

    @Override
    public T get() {
      return Objects.requireNonNull(value, "not resolved yet");
    }
  }

  /** The two passes over one expression. */
  private record Part(Runnable infer, Consumer<Elaborator> elaborate) {}

  private final Terms terms;
  private final Operators operators;
  private final Warnings warnings;
  private final Types types;
  private final Inference inference;
  private final Map<String, Operand> constants = new HashMap<>();
  private final List<Term> variables = new ArrayList<>();
  private final Map<String, FunctionSymbol> functions = new LinkedHashMap<>();
  private final Set<Sort> sorts = new LinkedHashSet<>();
  private final Set<String> defined = new HashSet<>();
  private final Set<String> withheld = new HashSet<>();
  private final Set<String> withheldSorts = new HashSet<>();
  private final List<Part> parts = new ArrayList<>();

  /** The domain, if there is one, is the sort of the numeric symbols that nothing declares. */
  public Resolver(Terms terms, @Nullable Sort domain) {
    this(terms, domain, new Operators(terms), new Warnings());
  }

  public Resolver(Terms terms, @Nullable Sort domain, Operators operators, Warnings warnings) {
    this.terms = terms;
    this.operators = operators;
    this.warnings = warnings;
    types = new Types(terms.budget(), warnings);
    inference = new Inference(terms.budget(), new Declared(), domain);
  }

  /** The named sorts. Define them after a script is taken over, and before anything is declared. */
  public Types types() {
    return types;
  }

  /** Takes over the symbols of a script, and the names that it defines. */
  public void declare(Symbols symbols, Map<String, Operand> definitions) {
    sorts.addAll(symbols.sorts());
    symbols.sorts().forEach(types::adopt);
    symbols.datatypes().forEach(types::adopt);
    defined.addAll(symbols.defined());
    for (Term variable : symbols.variables()) {
      if (isNew(variable.name(), List.of(), variable.sort())) {
        add(variable);
      }
    }
    for (FunctionSymbol function : symbols.functions()) {
      introduce(function.name(), function.parameters(), function.result());
      // The script's own may be one that no name and sorts make again.
      functions.put(function.name(), function);
    }
    constants.putAll(definitions);
  }

  /** Refuses these names of a script's definitions, which would otherwise pass for new ones. */
  public void withhold(Set<String> names, Set<String> sortNames) {
    withheld.addAll(names);
    withheldSorts.addAll(sortNames);
  }

  private void requireNotWithheld(Sort sort, Span span) {
    sort.arguments().forEach(part -> requireNotWithheld(part, span));
    if (withheldSorts.contains(sort.name())) {
      String detail =
          " comes from define-sort, so only the script that defines it can use it. Write the sort that it stands for.";
      throw span.error(Code.UNSUPPORTED, "The sort " + Source.quote(sort.name()) + detail);
    }
  }

  private void requireNotWithheld(String name, Span span) {
    if (withheld.contains(name)) {
      throw withheld(name, span);
    }
  }

  private static InputException withheld(String name, Span span) {
    String detail =
        " has parameters or is not linear, so only the script that defines it can use it. Define a linear term without parameters there, and use that.";
    return span.error(Code.UNSUPPORTED, Source.quote(name) + detail);
  }

  /** Declares a function or, without parameters, a variable. It may be declared alike again. */
  public void declare(String name, List<Sort> parameters, Sort result) {
    parameters.forEach(sort -> requireNotWithheld(sort, Span.NONE));
    requireNotWithheld(result, Span.NONE);
    if (types.isConstructor(name)) {
      throw new InputException(
          Code.SORT, Source.quote(name) + " is a constructor, so it needs no declaration.");
    }
    introduce(name, parameters, result);
  }

  private void introduce(String name, List<Sort> parameters, Sort result) {
    requireNotWithheld(name, Span.NONE);
    if (!isNew(name, parameters, result)) {
      return;
    }
    if (parameters.isEmpty()) {
      add(terms.variable(name, result));
    } else {
      functions.put(name, new FunctionSymbol(name, parameters, result));
      sorts.addAll(parameters);
      sorts.add(result);
    }
  }

  private boolean isNew(String name, List<Sort> parameters, Sort result) {
    Operand constant = constants.get(name);
    FunctionSymbol before =
        constant != null
            ? new FunctionSymbol(name, List.of(), constant.sort())
            : functions.get(name);
    if (before != null
        && !(before.parameters().equals(parameters) && before.result().equals(result))) {
      throw new InputException(
          Code.SORT, Source.quote(name) + " is declared twice, with different sorts.");
    }
    return before == null;
  }

  private void add(Term variable) {
    constants.put(variable.name(), Operand.of(variable));
    variables.add(variable);
    sorts.add(variable.sort());
  }

  public Supplier<Term> formula(Expr expr) {
    return part(() -> inference.formula(expr), elaborator -> elaborator.formula(expr));
  }

  /** A term of any sort. */
  public Supplier<Term> term(Expr expr) {
    return part(() -> inference.term(expr), elaborator -> elaborator.value(expr).term(terms));
  }

  /** A term of sort Int or Real. */
  public Supplier<Term> number(Expr expr) {
    return part(() -> inference.number(expr), elaborator -> elaborator.term(expr, Sort.REAL));
  }

  public Supplier<Equation> equation(Expr expr) {
    if (!(expr instanceof Expr.Operation equality)
        || equality.op() != Op.EQUAL
        || equality.args().size() != 2) {
      String detail = expr.span().quote(expr) + " is no equality of two terms, as 'f(a) = b' is.";
      throw expr.span().error(Code.UNSUPPORTED, detail);
    }
    return part(
        () -> inference.formula(expr),
        elaborator -> {
          Operand left = elaborator.value(equality.args().get(0));
          Operand right = elaborator.value(equality.args().get(1));
          if (!left.sort().equals(right.sort())) {
            // Only to report sorts that cannot be equated.
            elaborator.apply(equality, left, right);
          }
          return new Equation(left.term(terms), right.term(terms));
        });
  }

  private <T> Supplier<T> part(Runnable infer, Function<Elaborator, T> elaborate) {
    Result<T> result = new Result<>();
    parts.add(new Part(infer, elaborator -> result.value = elaborate.apply(elaborator)));
    return result;
  }

  /** Infers the missing sorts and makes every term. */
  public Symbols resolve() {
    parts.forEach(part -> part.infer.run());
    inference.solve();
    inference.undeclared().forEach(f -> introduce(f.name(), f.parameters(), f.result()));
    Elaborator elaborator =
        new Elaborator(terms, inference, operators) {
          @Override
          protected Operand constant(Expr.Name name) {
            Operand value = Objects.requireNonNull(constants.get(name.name()));
            if (operators.nonlinear() == Nonlinear.REFUSED && value.term(terms).hasNonlinear()) {
              throw withheld(name.name(), name.span());
            }
            return value;
          }

          @Override
          protected Operand call(Expr.Call call) {
            return apply(Objects.requireNonNull(functions.get(call.name())), call);
          }
        };
    parts.forEach(part -> part.elaborate.accept(elaborator));
    parts.clear();
    terms.budget().release(inference.treeBytes());
    sorts.addAll(types.all());
    return Symbols.of(variables, List.copyOf(functions.values()), sorts, defined);
  }

  private final class Declared implements Inference.Declarations {
    @Override
    public @Nullable Sort constant(String name) {
      Operand value = constants.get(name);
      return value == null ? null : value.sort();
    }

    @Override
    public @Nullable FunctionSymbol function(String name) {
      return functions.get(name);
    }

    @Override
    public Types types() {
      return types;
    }

    @Override
    public Warnings warnings() {
      return warnings;
    }

    @Override
    public void noteUndeclared(String name, Expr use) {
      requireNotWithheld(name, use.span());
    }

    @Override
    public void noteBound(Sort sort, Expr quantifier) {
      requireNotWithheld(sort, quantifier.span());
    }
  }
}
