package dev.qed.syntax.infer;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Op;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Types;
import java.util.ArrayList;
import java.util.List;

/** Turns expressions into terms and checks their sorts. A subclass says what free symbols mean. */
public abstract class Elaborator {
  private final Terms terms;
  private final Operators operators;
  private final Inference inference;
  private final Bindings<Operand> locals = new Bindings<>();

  /** The inference must have seen every expression, and be solved. */
  protected Elaborator(Terms terms, Inference inference, Operators operators) {
    this.terms = terms;
    this.inference = inference;
    this.operators = operators;
  }

  /**
   * What is assumed of a bound variable, for a sort that stands for only some values of another.
   */
  protected Term restriction(Expr.Variable written, Term variable) {
    return terms.truth(true);
  }

  protected abstract Operand constant(Expr.Name name);

  protected abstract Operand call(Expr.Call call);

  public final Term formula(Expr expr) {
    return term(expr, Sort.BOOL);
  }

  public final Term term(Expr expr, Sort sort) {
    Operand value = value(expr);
    if (!value.fits(sort)) {
      String detail = Operators.mismatch(expr.span().quote(expr), sort, value.sort());
      throw expr.span().error(Code.SORT, detail);
    }
    return value.term(terms);
  }

  public final Operand value(Expr written) {
    terms.budget().poll();
    Expr expr = inference.vocabulary().meaning(written, locals);
    if (expr instanceof Expr.Name name) {
      Operand local = locals.get(name.name());
      return local != null ? local : constant(name);
    }
    if (expr instanceof Expr.Operation operation) {
      List<Operand> args = new ArrayList<>(operation.args().size());
      addOperands(operation, args);
      return apply(operation, args.toArray(new Operand[0]));
    }
    if (expr instanceof Expr.Numeral numeral) {
      return Operand.of(Linear.of(numeral.value()), numeral.sort());
    }
    if (expr instanceof Expr.Deferred deferred) {
      return value(deferred.parse().get());
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.Applied applied) {
      return apply(applied.function(), applied, values(applied));
    }
    if (expr instanceof Expr.Member member) {
      Operand subject = value(member.subject());
      Types types = inference.vocabulary().types();
      return apply(
          types.member(member.kind(), member.name(), subject.sort(), member.span()),
          member,
          subject);
    }
    if (expr instanceof Expr.Quantifier quantifier) {
      return Operand.of(quantified(quantifier));
    }
    return expr instanceof Expr.Let let
        ? let(let)
        : Operand.of(terms.truth(((Expr.Truth) expr).value()));
  }

  /** The operands of nested conjunctions, or of nested disjunctions, join into one list. */
  private void addOperands(Expr.Operation operation, List<Operand> values) {
    Op op = operation.op();
    for (Expr arg : operation.args()) {
      if (op != Op.AND && op != Op.OR) {
        values.add(value(arg));
      } else if (arg instanceof Expr.Operation inner && inner.op() == op) {
        addOperands(inner, values);
      } else {
        values.add(Operand.of(formula(arg)));
      }
    }
  }

  final Operand apply(Expr.Operation operation, Operand... args) {
    try {
      return operators.apply(operation.op(), args);
    } catch (InputException fault) {
      throw within(operation, fault);
    }
  }

  protected final Operand apply(FunctionSymbol function, Expr.Call call) {
    return apply(function, call, values(call));
  }

  private Operand apply(FunctionSymbol function, Expr use, Operand... args) {
    try {
      return operators.apply(function, args);
    } catch (InputException fault) {
      throw within(use, fault);
    }
  }

  /** The arguments of a call, checked against the function's parameters. */
  protected final List<Term> arguments(FunctionSymbol function, Expr.Call call) {
    Operand[] args = values(call);
    try {
      return operators.arguments(function.name(), function.parameters(), args);
    } catch (InputException fault) {
      throw within(call, fault);
    }
  }

  private Operand[] values(Expr application) {
    Operand[] args = new Operand[application.args().size()];
    for (int i = 0; i < args.length; i++) {
      args[i] = value(application.args().get(i));
    }
    return args;
  }

  private static InputException within(Expr expr, InputException fault) {
    return expr.span().error(fault.code(), Operators.within(expr.span().quote(expr), fault));
  }

  private Term quantified(Expr.Quantifier quantifier) {
    List<Term> variables = new ArrayList<>();
    List<Term> restrictions = new ArrayList<>();
    for (Expr.Variable written : quantifier.variables()) {
      Term variable = terms.variable(written.name(), inference.sortOf(written));
      variables.add(variable);
      restrictions.add(restriction(written, variable));
      locals.bind(written.name(), Operand.of(variable));
    }
    Term body = formula(quantifier.body());
    locals.unbind(variables.size());
    Term assumed = terms.and(restrictions);
    if (!assumed.isTrue()) {
      body = quantifier.isUniversal() ? terms.implies(assumed, body) : terms.and(assumed, body);
    }
    return quantifier.isUniversal() ? terms.forall(variables, body) : terms.exists(variables, body);
  }

  private Operand let(Expr.Let let) {
    List<Operand> values = new ArrayList<>();
    for (Expr.Binding binding : let.bindings()) {
      values.add(value(binding.value()));
    }
    for (int i = 0; i < values.size(); i++) {
      locals.bind(let.bindings().get(i).name(), values.get(i));
    }
    Operand body = value(let.body());
    locals.unbind(values.size());
    return body;
  }
}
