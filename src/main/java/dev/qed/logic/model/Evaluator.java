package dev.qed.logic.model;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.number.Rational;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of terms without quantifiers in a model. They are remembered, so the model may only
 * change at variables that have not been looked at.
 */
public final class Evaluator {
  /** A recursion that goes deeper is given up, before the stack is. */
  private static final int MAX_DEPTH = 20_000;

  private final Budget budget;
  private final int depth;

  /** By function and arguments. */
  private final Map<List<Object>, Value> recursions;

  private final Model model;

  /** Numbers, and formulas as 0 or 1. */
  private final Int2ObjectOpenHashMap<Rational> numbers = new Int2ObjectOpenHashMap<>();

  private final Map<Term, Value> others = new HashMap<>();

  public Evaluator(Terms terms, Model model) {
    this(terms.budget(), model, new HashMap<>(0), 0);
  }

  private Evaluator(Budget budget, Model model, Map<List<Object>, Value> recursions, int depth) {
    this.recursions = recursions;
    this.depth = depth;
    this.budget = budget;
    this.model = model;
  }

  public boolean holds(Term formula) {
    return formula.isNegation() ? number(formula.arg(0)).isZero() : !number(formula).isZero();
  }

  /** The value of a term of any sort. */
  public Value value(Term term) {
    if (term.sort().isBasic()) {
      return term.sort().isBool() ? Value.of(holds(term)) : Value.of(number(term));
    }
    Value value = others.get(term);
    if (value == null) {
      budget.poll(1L + term.arity());
      value =
          switch (term.kind()) {
            case VARIABLE -> model.value(term);
            case ITE -> value(branch(term));
            default -> term.is(Builtin.STORE) ? written(term) : application(term);
          };
      others.put(term, value);
    }
    return value;
  }

  /** The value of an Int or Real term. */
  public Rational number(Term term) {
    Rational value = numbers.get(term.id());
    if (value == null) {
      budget.poll(1L + term.arity());
      value = compute(term);
      numbers.put(term.id(), value);
    }
    return value;
  }

  public Rational number(Linear sum) {
    Rational total = sum.constant();
    for (int i = 0; i < sum.size(); i++) {
      total = total.add(sum.coefficient(i).multiply(number(sum.leaf(i))));
    }
    return total;
  }

  private Rational compute(Term term) {
    return switch (term.kind()) {
      case TRUE, FALSE -> bit(term.isTrue());
      case VARIABLE -> asNumber(model.value(term));
      case APPLY -> asNumber(application(term));
      case NOT -> bit(!holds(term.arg(0)));
      case AND -> bit(!anyIs(false, term));
      case OR -> bit(anyIs(true, term));
      case IFF -> bit(holds(term.arg(0)) == holds(term.arg(1)));
      case SAME -> bit(value(term.arg(0)).equals(value(term.arg(1))));
      case ITE -> number(branch(term));
      case AT_MOST -> bit(number(term.arg(0)).compareTo(term.constant()) <= 0);
      case BELOW -> bit(number(term.arg(0)).compareTo(term.constant()) < 0);
      case EQUALS -> bit(number(term.arg(0)).equals(term.constant()));
      case DIVIDES -> bit(number(term.arg(0)).mod(term.modulus()).equals(term.constant()));
      case SUM -> number(term.linear());
      case FLOOR -> number(term.arg(0)).floor();
      case EXISTS -> throw new IllegalArgumentException("a quantifier cannot be evaluated");
    };
  }

  /** A chain of writes makes one array. One for each write would take quadratic room. */
  private Value written(Term store) {
    Deque<Term> writes = new ArrayDeque<>();
    Term base = store;
    for (; base.is(Builtin.STORE) && !others.containsKey(base); base = base.arg(0)) {
      writes.push(base);
    }
    ArrayValue before = (ArrayValue) value(base);
    budget.poll((long) writes.size() + before.cases().size());
    Map<Value, Value> cases = new LinkedHashMap<>(before.cases());
    writes.forEach(write -> cases.put(value(write.arg(1)), value(write.arg(2))));
    return ArrayValue.of(before.sort(), cases, before.otherwise());
  }

  private Term branch(Term ite) {
    return ite.arg(holds(ite.arg(0)) ? 1 : 2);
  }

  private Value application(Term application) {
    List<Value> args = new ArrayList<>(application.arity());
    for (int i = 0; i < application.arity(); i++) {
      Term arg = application.arg(i);
      args.add(value(arg));
    }
    return apply(application.function(), args);
  }

  /** The value of any function at these arguments. */
  public Value apply(FunctionSymbol function, List<Value> args) {
    Value value = Semantics.apply(function, args, budget);
    if (value == null) {
      value = model.table(function).get(args);
    }
    if (value != null) {
      return value;
    }
    Model.Rule rule = model.rule(function);
    if (rule == null) {
      return Inhabitants.first(function.result());
    }
    return model.isRecursive(function)
        ? recur(List.of(function, args), rule, args)
        : follow(rule, args);
  }

  private Value follow(Model.Rule rule, List<Value> args) {
    return at(rule.parameters(), args).value(rule.body());
  }

  private Value recur(List<Object> call, Model.Rule rule, List<Value> args) {
    if (depth > MAX_DEPTH || recursions.size() > 10 * MAX_DEPTH) {
      throw new Stopped(StopReason.INCOMPLETE);
    }
    Value value = recursions.get(call);
    if (value == null) {
      value = follow(rule, args);
      budget.charge(
          value instanceof Value.Numeric
              ? value.number().bitLength() / Long.SIZE * (long) Long.BYTES
              : 0);
      recursions.put(call, value);
    }
    return value;
  }

  /** An evaluator in the same model, but for the values of these variables. */
  public Evaluator at(List<Term> variables, List<Value> values) {
    Evaluator inner = new Evaluator(budget, model, recursions, depth + 1);
    for (int i = 0; i < values.size(); i++) {
      Term variable = variables.get(i);
      if (variable.sort().isBasic()) {
        inner.numbers.put(variable.id(), asNumber(values.get(i)));
      } else {
        inner.others.put(variable, values.get(i));
      }
    }
    return inner;
  }

  private boolean anyIs(boolean wanted, Term junction) {
    for (int i = 0; i < junction.arity(); i++) {
      Term arg = junction.arg(i);
      if (holds(arg) == wanted) {
        return true;
      }
    }
    return false;
  }

  private static Rational asNumber(Value value) {
    return value instanceof Value.Bool ? bit(value.isTrue()) : value.number();
  }

  private static Rational bit(boolean value) {
    return value ? Rational.ONE : Rational.ZERO;
  }
}
