package dev.qed.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.logic.Terms;
import dev.qed.reason.Method;
import dev.qed.syntax.Limits;
import dev.qed.syntax.text.TextReader;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What comes beside the verdicts, and must change none. A tilde starts a line. */
class WarningsAndHintsTest {
  private final Terms terms = new Terms(Budget.unlimited());

  private Report verify(String procedure) {
    return Programs.verify(terms, "procedure p(n: Int) " + procedure.replace('~', '\n'), false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '?',
      textBlock =
          """
          2 3 ? { assume n > 0; assume n < 0; ~ assert n = 1; ~ assert false; }
          1   ? ensures n = 42 ~ { while (true) { } }
          2   ? { var i := 0; while (i >= 0) invariant i >= 0 { i++; } ~ assert i = -9; }
          2   ? { var i := 0; while (i >= 0) { i++; } ~ assert i < 0; }
          2   ? requires n > 0 { var i := n; while (i != 0) { i += 2; } ~ assert i = 0; }
          ''  ? { var i := 0; while (i != 9) { i++; } ~ assert i = 9; }
          2   ? { return; ~ assert n > 0; }
          2   ? { call q(); ~ assert n > 0; } procedure q() ensures false { assume false; }
          3   ? requires n > 0 { ~ assert n > 0; if (n < 0) { ~ assert n = 5; } }
          ''  ? requires n > 0 { if (n < 0) { assert false; } }
          ''  ? ensures n = n { while (*) invariant n = n { assert n = n; } }
          2   ? { ~ assume forall k. f(k) > n; assume f(0) < n; assert n = 1; } function f(Int): Int;
          2   ? { assert n = 1; } ~ axiom N > 0; axiom N < 0; const N: Int;
          1   ? returns (r: Int) requires n > 0 ensures r <= n // 2 ~ { r := n; }
          ''  ? { var r := n; // 2 ~ }
          2   ? { var i := n; ~ var r := --i; assert r = n; }
          1   ? { var m := max(n, 1); } procedure max(a, b: Int) returns (r: Int) { }
          1 2 ? { assert f(300) = 300; ~ assert f(n) = n; } type B = 0 .. 255; function f(x: B): B { x }
          2   ? { var b: B; assert f(b) = f(b); ~ assert f(b + 1) > 0 || n = n; } type B = 0 .. 255; function f(B): Int;
          ''  ? { var a: [Int]B; assert f(f(a[n])) + f(7) >= 0 && forall k: B. f(k) = k; } type B = 0 .. 255; function f(x: B): B { x }
          """)
  void warnsAtTheseLines(String lines, String procedure) {
    Report report = verify(procedure);
    assertThat(report.status()).isEqualTo(Report.Status.VERIFIED);
    assertThat(
            report.warnings().stream()
                .filter(each -> each.procedure().equals("p") || !procedure.contains("q("))
                .map(each -> "" + each.line())
                .collect(Collectors.joining(" ")))
        .isEqualTo(lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '?',
      textBlock =
          """
          true  ? { assert n != 7; }
          false ? { var i := 0; while (i < 3) { i++; } assert i = 3; }
          true  ? { while (*) invariant n > 0 { } }
          false ? { var r := q(); assert r = 1; } procedure q() returns (r: Int) { return 1; }
          true  ? { if (n > 0) { while (*) { } } assert n > 0; }
          false ? { if (n > 0) { while (*) { } } assert n <= 0; }
          """)
  void aCounterexampleSaysWhetherItIsARealRun(boolean isConcrete, String procedure) {
    assertThat(verify(procedure).conditions().get(0).counterexample().isConcrete())
        .isEqualTo(isConcrete);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '?',
      textBlock =
          """
          n >= 5 ? requires n > 0 { assert n > 4; }
          n >= 5 ? requires forall k. f(k) > 0 { assert n > 4; } function f(Int): Int;
                 ? requires n > 0 { assert n < 0; }
                 ? { assert false; }
          """)
  void theMendIsWhatIsMissingWhereRequiresHolds(String expected, String procedure) {
    Condition failed = verify(procedure).conditions().get(0);
    assertThat(failed.remedy().missing()).isNotNull();
    assertThat(failed.remedy().mend())
        .isEqualTo(
            expected == null ? null : TextReader.formula(terms, expected, null, failed.symbols()));
  }

  @Test
  void aMethodsRefusalIsAtTheClauseThatItRefuses() {
    String program =
        "function f(Int): Int;\nprocedure p(n: Int)\nrequires f(n) > 0\n{\nassert n > 0; }";
    Verifier.Options cooper = new Verifier.Options(Method.COOPER, null, OptionalInt.empty(), false);
    InputException fault =
        catchThrowableOfType(
            InputException.class,
            () -> Verifier.verify(terms, program, "/program", Limits.DEFAULT, cooper));
    assertThat(fault.place()).isEqualTo(new Place("/program", 3, 0));
  }

  @Test
  void aRelationThatDoesNotFitLeavesTheVerdict() {
    Terms tight = new Terms(new Budget(System.nanoTime() + Duration.ofHours(1).toNanos(), 200_000));
    String program = "var x: Int; procedure p() ensures x >= 9 { while (x < 9) { x := 2x + 1; } }";
    Verifier.Options options =
        new Verifier.Options(Method.AUTO, null, OptionalInt.of(100_000), false);
    Report report = Verifier.verify(tight, program, null, Limits.DEFAULT, options);
    assertThat(report.status()).isEqualTo(Report.Status.VERIFIED);
    assertThat(report.relations()).isEmpty();
    assertThat(report.warnings()).containsExactly(Report.Warning.noRelation("p", 1));
  }

  @Test
  void aClaimThatCannotBeDecidedHidesNoOther() {
    Report report =
        verify(
            "{ if (*) { assume forall k. f(f(k)) = k + 1 && f(k) > k * k; assert false; } assert n > 0; } function f(Int): Int;");
    assertThat(report.conditions().get(1).status()).isEqualTo(Condition.Status.INVALID);
  }
}
