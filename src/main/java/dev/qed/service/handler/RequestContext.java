package dev.qed.service.handler;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.eliminate.Steps;
import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Sort;
import dev.qed.reason.Method;
import dev.qed.service.api.Effort;
import dev.qed.service.api.Options;
import dev.qed.syntax.Limits;
import dev.qed.syntax.Names;
import dev.qed.syntax.Nonlinear;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Source;
import dev.qed.syntax.Warnings;
import dev.qed.syntax.WrittenBounds;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of one request: its term store, the options common to all operations, and its clock. */
public final class RequestContext {
  /** What printing may take after the deadline, for an answer that was cut short. */
  private static final long OVERTIME_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

  public final Terms terms;
  public final Limits limits;
  public final Options options;
  public final Method method;

  /** What {@link #effort} reports. */
  public final Warnings warnings = new Warnings();

  public final WrittenBounds bounds = new WrittenBounds();
  private final long arrivalNanos;
  private final long deadlineNanos;

  public RequestContext(
      Options options, Limits limits, Budget budget, long arrivalNanos, long deadlineNanos) {
    budget.setDeadline(deadlineNanos);
    this.terms = new Terms(budget);
    this.limits = limits;
    this.options = options;
    this.method = Objects.requireNonNullElse(options.method(), Method.AUTO);
    this.arrivalNanos = arrivalNanos;
    this.deadlineNanos = deadlineNanos;
    if (options.notations() != null && options.notations().isEmpty()) {
      throw invalid(
          "The field notations needs one or more of text, smtlib, json and latex.", "/notations");
    }
  }

  /** The domain that the request names, or else the one that its method implies. */
  public @Nullable Sort domain() {
    String name = options.domain();
    if (name == null) {
      return method.domain().orElse(null);
    }
    Optional<Sort> domain = Names.numbers(name);
    if (domain.isEmpty()) {
      String mend =
          name.matches("(?i)n|ℕ|nat(ural)?s?")
              ? " For natural numbers, take Int and add bounds, as 'n >= 0'."
              : Names.suggestion(name, List.of("Int", "Real"));
      throw invalid(
          "The domain "
              + Source.quote(name)
              + " is unknown."
              + mend
              + " The choices are Int, Real.",
          "/domain");
    }
    return domain.get();
  }

  /** The operators to read this request with. Only auto can decide products of variables. */
  public Operators operators(boolean takesProducts) {
    boolean isTaken = takesProducts && method == Method.AUTO;
    return new Operators(terms, isTaken ? Nonlinear.TAKEN : Nonlinear.REFUSED, bounds);
  }

  /** For an operation with one method, which {@code auto} stands for too. */
  public void requireMethod(Method only) {
    if (method != Method.AUTO && method != only) {
      throw new InputException(
          InputException.Code.UNSUPPORTED,
          "This operation has the one method " + only.id() + ".",
          Place.of("/method"));
    }
  }

  /** Takes the overtime back, for work that only adds to an answer that must still be written. */
  public void endOvertime() {
    terms.budget().setDeadline(deadlineNanos);
  }

  public Steps steps(@Nullable Boolean wanted) {
    return isSet(wanted) ? Steps.recording(terms) : Steps.off();
  }

  /**
   * Runs a question, and then allows the overtime. A fault without a place is given the pointer.
   */
  public <T> T ask(@Nullable String pointer, Supplier<T> question) {
    try {
      T answer = question.get();
      terms.budget().setDeadline(deadlineNanos + OVERTIME_NANOS);
      return answer;
    } catch (InputException e) {
      throw pointer == null ? e : e.orAt(Place.of(pointer));
    }
  }

  public Effort effort() {
    return effort(null);
  }

  public Effort effort(@Nullable StopReason reason) {
    return Effort.since(arrivalNanos, method, reason).with(warnings);
  }

  public static boolean isSet(@Nullable Boolean flag) {
    return flag != null && flag;
  }

  public static <T> T required(@Nullable T value, String field) {
    if (value == null) {
      throw invalid("The field " + field + " is missing.", "/" + field);
    }
    return value;
  }

  public static InputException invalid(String detail, String pointer) {
    return new InputException(InputException.Code.INVALID_REQUEST, detail, Place.of(pointer));
  }
}
