package dev.qed.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jumps, types and definitions. */
class LanguageTest {
  private static final String SHARED =
      """
      type Byte = 0 .. MAX; const MAX := 2^8 - 1; const N: Int; axiom N > 0; \
      type Light = red | amber | green; type Box = box(size: Byte, open: Bool); \
      type List = nil | cons(head: Int, tail: List); \
      var g: Int; var a: [Int]Int; var bytes: Bytes; type Bytes = [Int]Byte; \
      function twice(x: Int): Int { 2x } function above(): Int { g + 1 } \
      procedure narrow(b: Byte) returns (r: Int) ensures r = b { return b; }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '?',
      textBlock =
          """
          ''            ? returns (r: Int) ensures r = abs(n) { if (n < 0) { return -n; } return n; }
          postcondition ? returns (r: Int) ensures r = 1 { if (n < 0) { return; } r := 1; }
          ''            ? returns (r, s: Int) ensures r < s { return n, n + 1; }
          ''            ? returns (r: Int) ensures r = 7 { while (*) { while (*) { return 7; } } return narrow(7); }
          ''            ? { var i := 0; while (true) invariant i <= 5 { if (i = 5) { break; } i++; } assert i = 5; }
          assertion     ? { var i := 0; while (i < 5) invariant i <= 5 { if (*) { break; } i += 1; } assert i = 5; }
          ''            ? { for (var i := 0; i < n; i++) decreases n - i { if (*) { continue; } g--; } }
          decreases     ? { var i := 0; while (i < n) decreases n - i { if (*) { continue; } i++; } }
          ''            ? { g := 0; for (;;) invariant g = 0 { for (;;) { break; } break; } assert g = 0; }
          ''            ? { for (var i := 0; i < 1; i++) { } for (var i := true; i; i := false) { } }
          ''            ? { var x := n; x -= 2; x *= 3; x--; /* } */ assert x = 3n - 7; }
          ''            ? { var return, break, for: Int; return := 1; break += 1; for := return; return; }
          ''            ? { var b: Byte; assert 0 <= b <= MAX; havoc b; while (*) { b := 1; } assert b < 256; }
          range         ? { var b: Byte; b++; assert b <= 255; }
          range         ? { narrow(n); }
          range         ? returns (r: Byte) { var x := narrow(9); r := narrow(x); return r + 247; }
          ''            ? { assert forall b: Byte. b < 256; assert not exists b: Byte. b < 0; }
          ''            ? { bytes[n] := bytes[0] div 2; assert bytes[7] >= 0; }
          range         ? { bytes[n] := -1; }
          range         ? { var x: Box; assert x.size >= 0; x.size += 1; }
          range         ? { var x: Box := box(n, true); }
          ''            ? { var x := box(1, true); x.open := false; assert x = box(1, false); }
          ''            ? ensures a[0] = old(a[n]) && a[n] = old(a)[0] { a[0], a[n] := a[n], a[0]; }
          ''            ? { var m: [Int][Int]Int; m[1][n] := 2; m[1][n]++; assert m[1][n] = 3; }
          assertion     ? { a[0] := 1; a[n] := 2; assert a[0] = 1; }
          assertion     ? { var l: Light; assert l in {red, amber, green}; assert l is red; }
          ''            ? ensures old(above()) = g && twice(N) >= 2 { g++; }
          ''            ? { var g := 5; var MAX := 1; assert above() > old(above()) - MAX; }
          range         ? { } function f(x: Byte): Byte { x + 1 }
          ''            ? { assert f(n) < 256; } function f(Int): Byte;
          ''            ? { assert sum(3) = 6; } function sum(k: Int): Int { if k <= 0 then 0 else k + sum(k - 1) }
          assertion     ? { assert sum(n) != 10; } function sum(k: Int): Int { if k <= 0 then 0 else k + sum(k - 1) }
          ''            ? { assert !odd(4); } function odd(k: Int): Bool { k > 0 && even(k - 1) } function even(k: Int): Bool { k <= 0 || odd(k - 1) }
          ''            ? { assert len(cons(n, nil)) = 1; } function len(l: List): Int { if l is nil then 0 else 1 + len(l.tail) }
          decreases     ? { } function bad(k: Int): Int decreases k { bad(k) + 1 }
          ''            ? { assert n * n >= 0; }
          """)
  void findsExactlyTheClaimsThatFail(String kinds, String procedure) {
    assertThat(Programs.failures(Programs.verify(SHARED + "procedure p(n: Int) " + procedure)))
        .isEqualTo(kinds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '?',
      quoteCharacter = '"',
      textBlock =
          """
          { break; }                           ? SYNTAX ? 23 ? within a loop
          { int i := 0; }                      ? SYNTAX ? 23 ? an assignment, var
          { do { } }                           ? SYNTAX ? 23 ? while, for
          { for i in 0 .. n { } }              ? SYNTAX ? 27 ? for (var i := 0
          { while (*) { invariant g > 0; } }   ? SYNTAX ? 35 ? between its head
          : Int { }                            ? SYNTAX ? 21 ? returns (r: Int)
          ensures x > 0 { var x := 1; }        ? SORT   ? 29 ? A contract reads
          { } axiom k > 0;                     ? SORT   ? 31 ? forall
          { var x; }                           ? SYNTAX ? 28 ? a sort
          { MAX := 1; }                        ? SORT   ? 23 ? constant
          { N++; }                             ? SORT   ? 23 ? constant
          { g[0] := 1; }                       ? SORT   ? 24 ? no cell
          { a++; }                             ? SORT   ? 24 ? takes a number
          { a, a[0] := a, 1; }                 ? SORT   ? 26 ? twice
          { var l: List; l.head := 1; }        ? SORT   ? 38 ? one constructor
          { g := 1 + narrow(1); }              ? SORT   ? 32 ? is a procedure
          { g := narrow(1) + 1; }              ? SORT   ? 28 ? stand alone
          { twice(1); }                        ? SORT   ? 23 ? within a term
          { var m: [Byte]Int; }                ? SORT   ? 27 ? cannot be a range
          { } type T = 1 .. 0;                 ? SORT   ? 30 ? empty
          { } type T = 0 .. N;                 ? SORT   ? 39 ? that is known
          { } type T = Intt;                   ? SORT   ? 30 ? no sort
          { } type T = leaf | node(b: Byte, t: T); ? UNSUPPORTED ? 30 ? recursive
          { } const C := C + 1;                ? SORT   ? 31 ? by itself
          { } const C := g;                    ? SORT   ? 31 ? may change
          { } axiom g > 0;                     ? SORT   ? 31 ? may change
          { } var red: Int;                    ? SORT   ? 29 ? already declared
          { } function f(x: Int): Int { old(g) } ? SORT ? 34 ? around its use
          { } function f(x: Int): Int { f(x) + 1 } ? UNSUPPORTED ? 34 ? may not end
          { } function f(x: Int): Int { if x = 0 then 1 else f(x - 1) } ? UNSUPPORTED ? 34 ? base case
          { } function f(l: List): Int { f(l.tail) + 1 } ? UNSUPPORTED ? 34 ? may not end
          """)
  void refuses(String procedure, Code code, int column, String mention) {
    InputException fault =
        catchThrowableOfType(
            InputException.class,
            () -> Programs.verify(SHARED + "procedure p(n: Int) " + procedure));
    assertThat(fault).hasMessageContaining(mention);
    assertThat(fault.code()).isEqualTo(code);
    assertThat(fault.place()).isEqualTo(new Place("/program", 2, column));
  }

  /** Its axiom would tie the global to two values, and so prove anything. */
  @Test
  void aFunctionThatOnlyItsMeasureCallsReadsNoGlobal() {
    String program =
        """
        var g: Int;
        function f(x: Int): Int decreases f(x) { g }
        procedure q() ensures f(0) = g { }
        procedure p() { g := g + 1; call q(); assert false; }
        """;
    assertThat(catchThrowableOfType(InputException.class, () -> Programs.verify(program)))
        .hasMessageContaining("A recursive function");
  }

  @Test
  void theCheckOfAConstantKnowsTheRecursiveFunctions() {
    String program =
        """
        type U8 = 0 .. 255;
        function sum(n: Int): Int { if n <= 0 then 0 else n + sum(n - 1) }
        const C: U8 := sum(%d);
        procedure p() { }
        """;
    assertThat(Programs.failures(Programs.verify(program.formatted(3)))).isEmpty();
    assertThat(Programs.failures(Programs.verify(program.formatted(23)))).isEqualTo("range");
  }
}
