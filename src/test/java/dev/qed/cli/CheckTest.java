package dev.qed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.checker.ProofChecker;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  @TempDir Path directory;

  private void write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** Checks the directory. The output leaves out its name. */
  private Run check(String... options) {
    Run run =
        Run.inProcess(
            Stream.concat(Stream.of("check", directory.toString()), Stream.of(options))
                .toArray(String[]::new));
    return new Run(run.exitCode(), run.out().replace(directory + File.separator, ""), run.err());
  }

  @Test
  void aFailedConditionHasItsLineValuesAndMend() throws IOException {
    write("p.qed", Claims.FAILING_PROGRAM);
    assertThat(check().out())
        .startsWith(
            """
            p.qed:4: refuted: assertion in p can fail
              counterexample: x = 7
              missing precondition: x != 7
              this is a real run
            """);
  }

  @Test
  void aFailureBehindALoopSuggestsInferenceWhichPrintsTheInvariant() throws IOException {
    write("p.qed", "procedure p() {\nvar i := 0;\nwhile (i < 3) { i++; }\nassert i = 3; }");
    assertThat(check().out()).contains("may be no real run", "try --infer");
    assertThat(check("--json").out()).contains("\"concrete\":false");
    assertThat(check("--infer"))
        .isEqualTo(new Run(0, "p.qed:3: inferred: invariant i <= 3\n1 file: 2 claims hold\n", ""));
  }

  @Test
  void inferencePrintsTheTraceOfAFailure() throws IOException {
    write("p.qed", "procedure p(n: Int) {\nvar i := 0;\nwhile (i < n) { i++; }\nassert i != 2; }");
    assertThat(check("--infer").out())
        .isEqualTo(
            """
            p.qed:4: refuted: assertion in p can fail
              counterexample: n = 2, i = 2
              trace:
                line 2: i = 0
                line 3: i = 1
                line 3: i = 2
              this is a real run
            1 file: 0 claims hold, 1 refuted
            """);
  }

  @Test
  void proofsAreCheckedAndLeftForEachCondition(@TempDir Path proofs) throws IOException {
    write("p.qed", "procedure p() {\nvar i := 0;\nwhile (i < 3) { i++; }\nassert i = 3; }");
    assertThat(check("--infer", "--certify", "--proofs", proofs.toString()).out())
        .endsWith("2 claims hold, 3 proofs accepted\n");
    try (Stream<Path> files = Files.list(proofs)) {
      List<String> stems =
          files
              .map(Path::toString)
              .filter(name -> name.endsWith(".smt2"))
              .map(name -> name.replace(".smt2", ""))
              .toList();
      assertThat(stems).hasSize(3).anyMatch(stem -> stem.endsWith("p.qed-4-assertion_in_p"));
      for (String stem : stems) {
        assertThat(
                ProofChecker.check(
                        Files.readString(Path.of(stem + ".smt2")),
                        Files.readString(Path.of(stem + ".proof")))
                    .accepted())
            .isTrue();
      }
    }
  }

  @Test
  void scriptsAndRequestsAreCertifiedToo() throws IOException {
    write(
        "a.smt2",
        "(set-logic QF_LRA) (declare-const x Real) (assert (< 1 x 2)) (push) (assert (> x 3)) (check-sat)");
    write(
        "b.json",
        "{\"formula\": \"x > 1 -> x >= 2\", \"domain\": \"Int\", \"assumptions\": {\"a\": \"y > x\"}}");
    assertThat(check("--certify"))
        .isEqualTo(new Run(0, "2 files: 2 claims hold, 2 proofs accepted\n", ""));
  }

  @Test
  void theReadersWarningsAreShown() throws IOException {
    write("p.qed", "procedure p(n: Int)\nensures n <= n // 2\n{ }");
    write("q.json", "{\"formula\": \"x <= x // 2\", \"domain\": \"Int\"}");
    assertThat(check().out()).contains("p.qed:2:16: warning: '//'", "q.json:1: warning: '//'");
  }

  @Test
  void eachCheckSatIsAClaimAboutWhatIsInForce() throws IOException {
    write(
        "a.smt2",
        """
        (set-option :print-success true) (declare-const x Int) (declare-const p Bool)
        (assert (< 2 x 4)) ; (check-sat)
        (push 3) (assert (= x 5)) (check-sat) (get-model)
        (pop 1) (echo "(check-sat) ""(")
        (assert p) (check-sat-assuming ((not p)))
        (check-sat)
        (pop 2) (assert (not p)) (push) (assert p) (check-sat)
        (reset) (declare-const x Bool) (assert (xor x x)) (check-sat)
        (exit) (check-sat
        """);
    assertThat(check())
        .isEqualTo(
            new Run(
                1,
                """
        a.smt2:6: refuted: check-sat 3 is sat, not unsat
          counterexample: x = 3, p = true
        1 file: 4 claims hold, 1 refuted
        """,
                ""));
  }

  @Test
  void globalDeclarationsOutliveTheirLevel() throws IOException {
    write(
        "a.smt2",
        "(set-option :global-declarations true)(push)(declare-const p Bool)(assert p)(; why\nassert p)(pop)(assert (not p))(check-sat)");
    assertThat(check("--expect", "sat").exitCode()).isZero();
  }

  @Test
  void expectationsChangeWhatHolds() throws IOException {
    write(
        "a.smt2",
        "(set-info :status sat)"
            + Claims.REFUTED
            + "(set-info :status unsat)(assert false)(check-sat)");
    assertThat(check("--expect", "status").exitCode()).isZero();
    assertThat(check("--expect", "SAT").out())
        .startsWith("a.smt2:4: refuted: check-sat 2 is unsat, not sat\n");
    write("b.smt2", Claims.HOLDS);
    assertThat(check("--expect", "status").out())
        .startsWith("b.smt2:3:1: error: --expect status needs");
  }

  @Test
  void aFaultInAScriptHasItsPlaceInTheFileAndIsReportedOnce() throws IOException {
    write(
        "a.smt2",
        "(push)\n(assert false)\n(pop)\n\n(declare-const x Int) (assert (< x y))\n(check-sat)\n(check-sat)");
    assertThat(check().out())
        .matches("a.smt2:5:36: error: .*y.*\n1 file: 0 claims hold, 1 error\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.smt2 | (assert false)                 | a.smt2: error: The script has no check-sat
      a.smt2 | (pop 1)(check-sat)             | a.smt2:1:1: error: This pops more
      a.smt2 | (assert false)(check-sat       | a.smt2:1:25: error:
      a.smt2 | (asert false)(check-sat)       | a.smt2:1:1: error:
      a.qed  | ''                             | a.qed: error: The file is empty
      a.qed  | procedure p( {}                | a.qed:1:14: error:
      a.json | {"formula": "p",}              | a.json:1:17: error:
      a.json | {"formula": "p and"}           | a.json:1: error: at /formula:1:6:
      a.json | {"name": "some other project"} | a.json:1: error: at /name:
      """)
  void badInputIsNamedAndSpoilsNoOtherFile(String name, String text, String message)
      throws IOException {
    write(name, text);
    write("z.smt2", Claims.HOLDS);
    Run run = check();
    assertThat(run.out()).startsWith(message).endsWith("2 files: 1 claim holds, 1 error\n");
    assertThat(run.exitCode()).isEqualTo(3);
  }

  @Test
  void aRequestKeepsItsNumbersExactAndNamesTheLineOfItsFormula() throws IOException {
    write(
        "a.json",
        """
        {"domain": "Real", "Notations": ["json"], "TimeoutMs": 1,
         "formula": {"op": "!=", "args": ["x", 100000000000000000000.1]}}""");
    assertThat(check("--timeout", "1m").out())
        .startsWith(
            "a.json:2: refuted: the formula is not valid\n  counterexample: x = 1000000000000000000001/10\n");
  }

  @Test
  void claimsThatHoldForTheWrongReasonAreWarnings() throws IOException {
    write("a.json", "{\"assumptions\": {\"a\": \"p\", \"b\": \"not p\"}, \"formula\": \"q\"}");
    write("b.qed", "procedure p(x: Int) requires x < x { assert false; }");
    Run run = check();
    assertThat(run.out())
        .matches(
            "a.json:1: warning: .*contradict.*\nb.qed:1: warning: .+\n2 files: 2 claims hold, 2 warnings\n");
    assertThat(run.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
  void filesOpenAsPeopleSaveThem(Charset charset, boolean hasMark) throws IOException {
    Map<String, String> files =
        Map.of(
            "my program.QED", "// café\n" + Claims.FAILING_PROGRAM,
            "my script.Smt2", "; café\n" + Claims.REFUTED,
            "my request.JSON", "{\n\"formula\": \"café\"}");
    for (var file : files.entrySet()) {
      String saved = (hasMark ? "\uFEFF" : "") + file.getValue().replace("\n", "\r\n");
      Files.writeString(directory.resolve(file.getKey()), saved, charset);
    }
    assertThat(check().out())
        .contains(
            "my program.QED:5: refuted",
            "my script.Smt2:4: refuted",
            "my request.JSON:2: refuted",
            "café = false");
  }

  @Test
  void directoriesAreSearchedInOrderAndEachFileIsCheckedOnce() throws IOException {
    write("b/deep/c.smt2", Claims.REFUTED);
    write("a.smt2", Claims.REFUTED);
    write(".git/hidden.smt2", Claims.BAD);
    write("notes.txt", "no claim");
    Files.createSymbolicLink(directory.resolve("b/loop"), directory);
    Files.createSymbolicLink(directory.resolve("dangling.qed"), directory.resolve("gone"));
    Run run =
        check(directory.resolve("a.smt2").toString(), directory.resolve("notes.txt").toString());
    assertThat(run.out().lines().filter(line -> !line.startsWith(" ")))
        .containsExactly(
            "a.smt2:3: refuted: check-sat 1 is sat, not unsat",
            "b/deep/c.smt2:3: refuted: check-sat 1 is sat, not unsat",
            "dangling.qed: error: It cannot be read: no such file or directory.",
            "notes.txt: error: Only .qed, .smt2 and .json files can be checked.",
            "4 files: 0 claims hold, 2 refuted, 2 errors");
  }

  @Test
  void aNameCannotForgeALineOrDriveTheTerminal() throws IOException {
    write("a\n\u001b[2J.smt2", Claims.REFUTED);
    assertThat(check().out()).startsWith("a\\u000a\\u001b[2J.smt2:3: refuted");
  }

  @Test
  void moreClaimsThanABatchHoldsAreAllChecked() throws IOException {
    write(
        "a.smt2",
        "(declare-const x Int)\n"
            + "(push)(assert (< x x))(check-sat)(pop)\n".repeat(2100)
            + "(check-sat)");
    assertThat(check().out())
        .startsWith("a.smt2:2102: refuted")
        .endsWith("2100 claims hold, 1 refuted\n");
  }

  @Test
  void aTerminalShowsProgressAndIsLeftClean() throws IOException {
    write("a.smt2", Claims.HOLDS);
    var screen = new StringWriter();
    var streams =
        new Streams(
            InputStream.nullInputStream(), new PrintWriter(screen), new PrintWriter(screen), true);
    Commands.run(new String[] {"check", directory.toString()}, streams);
    assertThat(screen.toString())
        .contains("\r0 of 1 file, 0 answers")
        .endsWith(" \r1 file: 1 claim holds\n");
  }

  @Test
  void aScriptCanKeepItsAxiomsToTheirTriggers() throws IOException {
    String axioms =
        "(declare-fun f (Int) Int)(declare-fun g (Int) Int)(assert (forall ((k Int)) (! (and (> (f k) k) (< (f k) (g k) k)) :pattern ((g k)))))\n";
    write(
        "a.smt2",
        axioms
            + "(check-sat)\n(set-option :smt.mbqi false)(check-sat)\n(assert (> (g 0) 7))(check-sat)");
    String open = "a.smt2:3: unknown: check-sat 2 is undecided: the problem is outside";
    assertThat(check().out()).startsWith(open).endsWith("2 claims hold, 1 unknown\n");
    assertThat(check("--certify").out()).startsWith(open).contains("2 claims hold, 1 unknown");
  }

  @Test
  void aScriptThatKeepsToTriggersStillGetsItsModelsAndFaults() throws IOException {
    write(
        "a.smt2",
        "(set-option :smt.mbqi false)(declare-const x Int)(assert (= x 3))(check-sat)\n(assert y)(assert false)(check-sat)");
    assertThat(check().out()).contains("counterexample: x = 3", "a.smt2:2:9: error");
  }

  @Test
  void aCheckAfterResetAssertionsIsCertified() throws IOException {
    write(
        "a.smt2",
        "(declare-const x Int)(declare-const y Int)(assert (> x 0))(reset-assertions)(define-fun up ((x Int)) Int (+ x 1))(declare-const x Real)(assert (< (up y) x y))(check-sat)");
    assertThat(check("--certify").exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "n, (declare-const n Int)(define-fun g () Int (* 2 n))(reset-assertions)(declare-const n Bool)(assert (= g 1))",
    "p, (declare-const a Bool)(define-fun p () Bool false)(reset-assertions)(assert (! a :named p))(define-fun g () Bool p)(reset-assertions)(assert (and g (not a)))",
    "x, (declare-const x Int)(reset-assertions)(define-fun x () Int (+ x 1))(assert (< x x))",
    "p, (declare-const p Bool)(reset-assertions)(assert (! (and p (not p)) :named p))"
  })
  void aCheckThatNeedsTwoMeaningsOfANameHasNoProof(String name, String script) throws IOException {
    write("a.smt2", script + "(check-sat)");
    Run run = check("--certify");
    assertThat(run.out()).contains("is not certified", "what '" + name + "' meant before");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void aDefinitionKeepsItsLabelButNotTheAssertionPastAReset() throws IOException {
    write(
        "a.smt2",
        "(declare-const a Bool)(define-fun p () Bool false)(reset-assertions)(assert (! a :named p))(define-fun g () Bool p)(reset-assertions)(check-sat-assuming (g))(check-sat-assuming ((not a)))");
    assertThat(check("--expect", "sat").out()).isEqualTo("1 file: 2 claims hold\n");
  }

  @Test
  void anUnsatOfHornClausesIsWarnedOf() throws IOException {
    write(
        "b.smt2",
        "(set-logic HORN)(declare-fun p (Int) Bool)(assert (p 0))(assert (forall ((x Int)) (=> (p x) false)))(check-sat)");
    assertThat(check().out()).contains("--expect sat");
  }

  @Test
  void aQuantifierIsNotTheNameOfAnAssumption() {
    assertThat(
            Run.inProcess("valid", "--domain", "Int", "--assume", "∄x: 2x = y", "2 | y").exitCode())
        .isEqualTo(1);
  }

  @Test
  void aRefusedRequestLeavesNoEarlierProof() {
    assertThat(Run.inProcess("valid", "--proof", directory.toString(), "p or not p").exitCode())
        .isZero();
    assertThat(directory.resolve("claim.proof")).exists();
    assertThat(Run.inProcess("valid", "--proof", directory.toString(), "p and").exitCode())
        .isEqualTo(3);
    assertThat(directory.resolve("claim.proof")).doesNotExist();
  }
}
