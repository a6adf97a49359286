package dev.qed.program.read;

import dev.qed.logic.Term;
import dev.qed.logic.sort.Builtin;
import dev.qed.program.tree.Type;
import dev.qed.program.tree.Variable;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Warns of the arguments in one expression that may lie outside the range of their parameter. A
 * function has a value there too, so no condition would fail, as one does for a procedure.
 */
final class ArgumentRanges {
  private final TopLevel top;
  private final Map<Term, Type> declared = new HashMap<>();

  ArgumentRanges(TopLevel top) {
    this.top = top;
  }

  /** Notes that a term is declared to be of the type. */
  void note(Term term, Type type) {
    if (type.restricts()) {
      declared.putIfAbsent(term, type);
    }
  }

  /** Hears of a call that stays one. A recursive function has no ranges. */
  void applied(Expr.Call call, Term application) {
    Outline.Signature written = top.outline.functions.get(call.name());
    if (written != null) {
      List<Type> parameters =
          written.parameters().stream().map(sort -> top.types.type(sort, written.span())).toList();
      review(call, parameters, application.args());
      note(application, top.types.type(written.result(), written.span()));
    }
  }

  /** Hears of a call that is replaced by the function's body. */
  void expanded(Expr.Call call, TopLevel.Defined function, List<Term> args, Term body) {
    review(call, function.parameters().stream().map(Variable::type).toList(), args);
    note(body, function.result());
  }

  private void review(Expr.Call call, List<Type> parameters, List<Term> args) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).restricts() && !isPlainlyOf(parameters.get(i), args.get(i))) {
        String detail =
            "Argument %d of %s is not checked against its range. Assign it to a variable of that type first, or declare the parameter without a range.";
        top.warnings.add(
            detail.formatted(i + 1, Source.quote(call.name())), call.args().get(i).span()::place);
      }
    }
  }

  private boolean isPlainlyOf(Type wanted, Term value) {
    Type own = typeOf(value);
    if (wanted instanceof Type.Interval outer && own instanceof Type.Interval inner) {
      return outer.least().compareTo(inner.least()) <= 0
          && inner.greatest().compareTo(outer.greatest()) <= 0;
    }
    return Objects.equals(own, wanted) || wanted.admits(top.terms, value).isTrue();
  }

  private Type typeOf(Term term) {
    if (term.isNumeral()) {
      return new Type.Interval(term.constant(), term.constant());
    } else if (term.is(Builtin.SELECT)) {
      return typeOf(term.arg(0)).element();
    } else if (term.is(Builtin.SELECTOR)) {
      return typeOf(term.arg(0)).field(term.function());
    }
    return declared.getOrDefault(term, new Type.Whole(term.sort()));
  }
}
