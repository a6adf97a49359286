package dev.qed.syntax.text;

import dev.qed.budget.Budget;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Names;
import dev.qed.syntax.Op;
import dev.qed.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Parses what follows {@code ∈}: a list, a range, an interval or a set of numbers. */
public final class SetParser {
  /** No caller can write this name. */
  private static final String SUBJECT = "|member";

  /**
   * A set.
   *
   * @param sort of its elements, if it says so
   * @param test the condition on an element of that sort, unless all are within
   */
  record Extent(@Nullable Sort sort, @Nullable UnaryOperator<Expr> test) {}

  private final ExprParser parser;
  private final Lexer lexer;
  private final Budget budget;

  SetParser(ExprParser parser, Lexer lexer, Budget budget) {
    this.parser = parser;
    this.lexer = lexer;
    this.budget = budget;
  }

  /** That the subject equals one of the elements. */
  public static Expr oneOf(Expr subject, List<Expr> elements, Span span, Budget budget) {
    budget.charge(2L * Expr.BYTES * (1 + elements.size()));
    return once(
        subject,
        span,
        name -> {
          List<Expr> cases =
              elements.stream().map(e -> operation(Op.EQUAL, span, name, e)).toList();
          return new Expr.Operation(Op.OR, cases, span);
        });
  }

  /** Tests a name for the subject, so that a test may use it often. */
  private static Expr once(Expr subject, Span span, UnaryOperator<Expr> test) {
    Expr body = test.apply(new Expr.Name(SUBJECT, subject.span()));
    return new Expr.Let(List.of(new Expr.Binding(SUBJECT, subject)), body, span);
  }

  private static Expr operation(Op op, Span span, Expr... args) {
    return new Expr.Operation(op, List.of(args), span);
  }

  /** That the subject, which begins at the offset, is in the set that follows. */
  Expr membership(Expr subject, int start) {
    int setStart = lexer.start();
    Extent set = extent(start);
    if (set.sort != null && !set.sort.isNumeric()) {
      throw lexer.error(
          "A set is a list as {1, 2}, an interval, or one of ℕ, ℤ, ℚ and ℝ. For another, use a predicate, as 'S(x)'.",
          setStart);
    }
    Span span = lexer.since(start);
    return once(
        subject,
        span,
        name -> {
          List<Expr> conditions = new ArrayList<>();
          if (set.sort != null) {
            conditions.add(
                set.sort.isInt()
                    ? operation(Op.IS_INT, span, name)
                    : operation(Op.AT_MOST, span, name, name));
          }
          if (set.test != null) {
            conditions.add(set.test.apply(name));
          }
          return new Expr.Operation(Op.AND, conditions, span);
        });
  }

  /** The set that begins here. Its tests are placed from the offset on. */
  Extent extent(int start) {
    if (lexer.accept(Token.OPEN_BLOCK)) {
      return listed(start);
    }
    boolean isSort = lexer.at(Token.OPEN_BRACKET) && SortParser.after(lexer) != null;
    return !isSort && (lexer.at(Token.OPEN) || lexer.at(Token.OPEN_BRACKET))
        ? interval(start)
        : named(start);
  }

  /** What follows the index of {@code ⋁_{j=1}^{n}} or {@code ⋁_{j ∈ S}}, up to the body. */
  Extent indexRange(int start) {
    if (lexer.accept(Token.ELEMENT)) {
      Extent set = extent(start);
      closeGroup();
      return new Extent(Objects.requireNonNullElse(set.sort, Sort.INT), set.test);
    }
    lexer.expect(Token.EQUAL);
    Expr first = parser.enclosed();
    closeGroup();
    lexer.expect(Token.POWER);
    boolean isGroup = lexer.accept(Token.OPEN) || lexer.accept(Token.OPEN_BLOCK);
    Expr last = isGroup ? parser.enclosed() : parser.within(ExprParser.Context.HEADER, Level.SIGN);
    if (isGroup) {
      closeGroup();
    }
    return integers(first, last, start);
  }

  private void closeGroup() {
    if (!lexer.accept(Token.CLOSE)) {
      lexer.expect(Token.CLOSE_BLOCK);
    }
  }

  private Extent integers(Expr first, Expr last, int start) {
    Span span = lexer.since(start);
    return new Extent(Sort.INT, name -> operation(Op.AT_MOST, span, first, name, last));
  }

  private Extent named(int start) {
    Sort written = SortParser.sort(lexer);
    boolean isNatural = List.of("ℕ", "N", "Nat", "ℕ₀", "ℕ_0").contains(written.name());
    boolean isSmallLetter = written.name().matches("[a-z]");
    Sort sort =
        isNatural
            ? Sort.INT
            : isSmallLetter ? written : Names.numbers(written.name()).orElse(written);
    boolean isPositive = sort.isNumeric() && lexer.accept(Token.POSITIVE);
    if (!isNatural && !isPositive) {
      return new Extent(sort, null);
    }
    Span span = lexer.since(start);
    Expr zero = new Expr.Numeral(Rational.ZERO, span);
    return new Extent(
        sort, name -> operation(isPositive ? Op.GREATER : Op.AT_LEAST, span, name, zero));
  }

  private Extent interval(int start) {
    Op above = lexer.at(Token.OPEN) ? Op.LESS : Op.AT_MOST;
    lexer.advance();
    Expr low = parser.enclosed();
    lexer.expect(Token.COMMA);
    Expr high = parser.enclosed();
    Op below = lexer.at(Token.CLOSE) ? Op.LESS : Op.AT_MOST;
    if (!lexer.accept(Token.CLOSE) && !lexer.accept(Token.CLOSE_BRACKET)) {
      throw lexer.expected("']' or ')' to end the interval; a list stands in braces");
    }
    Span span = lexer.since(start);
    return new Extent(
        null,
        name ->
            operation(
                Op.AND,
                span,
                operation(above, span, low, name),
                operation(below, span, name, high)));
  }

  private Extent listed(int start) {
    List<Expr> elements = new ArrayList<>();
    if (!lexer.at(Token.CLOSE_BLOCK)) {
      do {
        elements.add(parser.enclosed());
      } while (lexer.accept(Token.COMMA) && !lexer.at(Token.RANGE));
    }
    if (lexer.at(Token.RANGE)) {
      return range(elements, start);
    }
    lexer.expect(Token.CLOSE_BLOCK);
    Span span = lexer.since(start);
    return new Extent(null, name -> oneOf(name, elements, span, budget));
  }

  /** The integers of {@code {1..n}} or {@code {0, 1, ..., n}}. */
  private Extent range(List<Expr> first, int start) {
    for (int i = 1; i < first.size(); i++) {
      if (!(first.get(i - 1) instanceof Expr.Numeral before
          && first.get(i) instanceof Expr.Numeral after
          && after.value().subtract(before.value()).isOne())) {
        throw lexer.error("A range goes up in steps of 1, as {1, ..., n} does.", lexer.start());
      }
    }
    lexer.advance();
    lexer.accept(Token.COMMA);
    Expr last = parser.enclosed();
    lexer.expect(Token.CLOSE_BLOCK);
    return integers(first.get(0), last, start);
  }
}
