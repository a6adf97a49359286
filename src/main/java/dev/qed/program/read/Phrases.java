package dev.qed.program.read;

import dev.qed.logic.InputException.Code;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Phrase.Moment;
import dev.qed.program.tree.Type;
import dev.qed.program.tree.Variable;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Op;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Source;
import dev.qed.syntax.Span;
import dev.qed.syntax.Types;
import dev.qed.syntax.Warnings;
import dev.qed.syntax.infer.Elaborator;
import dev.qed.syntax.infer.Inference;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the expressions of a program against the names in scope. */
final class Phrases implements Inference.Declarations {
  /** A phrase with the sort that it has as written: {@code 4 / 2} is Real. */
  record Sorted(Phrase phrase, Sort sort) {}

  private static final String DECLARE = "Declare it with 'var'.";

  private final TopLevel top;
  private final Terms terms;
  private final Function<String, @Nullable Variable> scope;

  /** What to do about a name that is not in scope. */
  private final String advice;

  Phrases(TopLevel top, Function<String, @Nullable Variable> scope) {
    this(top, scope, DECLARE);
  }

  Phrases(TopLevel top, Function<String, @Nullable Variable> scope, String advice) {
    this.advice = advice;
    this.top = top;
    this.terms = top.terms;
    this.scope = scope;
  }

  static boolean isMoment(String name) {
    return name.equals("old") || name.equals("entry");
  }

  static String undeclared(String name) {
    return Source.quote(name) + " is not declared here. " + DECLARE;
  }

  Phrase term(Expr expr, Sort sort) {
    return check(expr, false, reads -> Operand.of(reads.term(expr, sort))).phrase;
  }

  Phrase invariant(Expr expr) {
    return check(expr, true, reads -> Operand.of(reads.formula(expr))).phrase;
  }

  /** A term of whatever sort it has. */
  Sorted any(Expr expr) {
    return check(expr, false, reads -> reads.value(expr));
  }

  private Sorted check(Expr expr, boolean isInvariant, Function<Reads, Operand> meaning) {
    Inference inference = new Inference(terms.budget(), this, top.domain);
    inference.term(expr);
    inference.solve();
    Operand value = meaning.apply(new Reads(inference, isInvariant, expr.span()));
    terms.budget().release(inference.treeBytes());
    return new Sorted(top.placeholders.phrase(value.term(terms), expr.span().line()), value.sort());
  }

  @Override
  public @Nullable Sort constant(String name) {
    Variable variable = scope.apply(name);
    if (variable != null) {
      return variable.sort();
    }
    TopLevel.Defined constant = top.constant(name);
    return constant == null ? null : constant.result().sort();
  }

  @Override
  public @Nullable FunctionSymbol function(String name) {
    return top.function(name);
  }

  @Override
  public Types types() {
    return top.types.sorts();
  }

  @Override
  public Warnings warnings() {
    return top.warnings;
  }

  @Override
  public boolean isTransparent(String name) {
    return isMoment(name);
  }

  @Override
  public void noteUndeclared(String name, Expr use) {
    String quoted = Source.quote(name);
    String detail;
    if (top.outline.headings.containsKey(name)) {
      detail =
          quoted
              + " is a procedure, and cannot stand within a term. Run it first, by 'call r := p(a);', or define a 'function'.";
    } else if (top.outline.names.containsKey(name)) {
      detail = quoted + " has no value that is known, which the bound of a range needs.";
    } else if (!use.args().isEmpty()) {
      detail = quoted + " is not declared here. Declare it with 'function'.";
    } else {
      detail = quoted + " is not declared here. " + advice;
    }
    throw use.span().error(Code.SORT, detail);
  }

  private final class Reads extends Elaborator {
    private final boolean isInvariant;
    private final Span span;
    private final ArgumentRanges ranges = new ArgumentRanges(top);
    private Moment moment = Moment.NOW;

    Reads(Inference inference, boolean isInvariant, Span span) {
      super(terms, inference, top.operators);
      this.isInvariant = isInvariant;
      this.span = span;
    }

    @Override
    protected Operand constant(Expr.Name name) {
      Variable variable = scope.apply(name.name());
      if (variable == null) {
        return expand(Objects.requireNonNull(top.constant(name.name())), List.of());
      }
      if (moment == Moment.OLD && !variable.isInput()) {
        String detail =
            " has no value at the start of the procedure: 'old' takes globals and parameters.";
        throw name.span().error(Code.SORT, Source.quote(name.name()) + detail);
      }
      return Operand.of(read(variable));
    }

    private Term read(Variable variable) {
      boolean isFixed =
          variable.role() == Variable.Role.CONSTANT || variable.role() == Variable.Role.PARAMETER;
      Term placeholder = top.placeholders.at(variable, isFixed ? Moment.NOW : moment);
      ranges.note(placeholder, variable.type());
      return placeholder;
    }

    /** The body of a definition, which reads the globals at the moment of its use. */
    private Operand expand(TopLevel.Defined definition, List<Term> args) {
      Term body =
          definition
              .body()
              .with(
                  terms,
                  read ->
                      read.variable().isGlobal()
                          ? read(read.variable())
                          : args.get(
                              read.variable().index() - definition.parameters().get(0).index()));
      return Operand.of(body, definition.result().sort());
    }

    @Override
    protected Operand call(Expr.Call call) {
      if (isMoment(call.name())) {
        return earlier(call);
      }
      FunctionSymbol function = Objects.requireNonNull(top.function(call.name()));
      TopLevel.Defined definition = top.expansion(call.name());
      if (definition == null) {
        Operand result = apply(function, call);
        ranges.applied(call, result.term(terms));
        return result;
      }
      List<Term> args = arguments(function, call);
      Operand result = expand(definition, args);
      ranges.expanded(call, definition, args, result.term(terms));
      return result;
    }

    private Operand earlier(Expr.Call call) {
      if (call.args().size() != 1) {
        throw call.span().error(Code.SYNTAX, Op.wrongCountOf(call.name(), 1, call.args().size()));
      }
      Moment outer = moment;
      moment = call.name().equals("old") ? Moment.OLD : Moment.ENTRY;
      if (moment == Moment.ENTRY && !isInvariant) {
        String detail =
            "'entry' stands only in an invariant. For the procedure's start, use 'old'.";
        throw call.span().error(Code.SYNTAX, detail);
      }
      Operand value = value(call.args().get(0));
      moment = outer;
      return value;
    }

    @Override
    protected Term restriction(Expr.Variable written, Term variable) {
      Sort sort = written.sort();
      if (sort == null) {
        return terms.truth(true);
      }
      Type type = top.types.type(sort, span);
      ranges.note(variable, type);
      return type.admits(terms, variable);
    }
  }
}
