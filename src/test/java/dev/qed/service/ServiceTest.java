package dev.qed.service;

import static dev.qed.service.Requests.json;
import static dev.qed.service.Requests.parse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.syntax.Limits;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceTest {
  private static final Service SERVICE = new Service(Settings.defaults());

  private static JsonNode ask(Operation operation, String request) {
    return read(SERVICE.submit(operation, json(request).getBytes(UTF_8)).join());
  }

  private static JsonNode read(Reply reply) {
    return parse(new String(reply.body(), UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      SAT; ""; malformed-json; ; empty
      SAT; {'formula': 'p'; malformed-json; ; middle
      SAT; {formula: 'p'}; malformed-json; ; double-quote
      SAT; {'formula': 'p'} {}; malformed-json; ; /v1/batch
      SAT; ['p']; invalid-request; ; object
      SAT; {}; invalid-request; /formula; missing
      SAT; {'formula': 'p', 'formula': 'q'}; invalid-request; /formula; twice
      SAT; {'formula': 'p', 'FORMULA': 'q'}; invalid-request; /FORMULA; twice
      SAT; {'formula': 'p', 'smtlib': ''}; invalid-request; /smtlib; not both
      SAT; {'formula': 'p', 'timeout': 5}; invalid-request; /timeout; mean 'timeoutMs'
      SAT; {'formula': 'p', 'a/b~': 5}; invalid-request; /a~1b~0; unknown
      SAT; {'formula': 'p', 'timeoutMs': 0}; invalid-request; /timeoutMs; from 1 to 300000
      SAT; {'formula': 'p', 'timeoutMs': 300001}; invalid-request; /timeoutMs; from 1 to 300000
      SAT; {'formula': 'p', 'timeoutMs': 1.5}; invalid-request; /timeoutMs; whole number
      SAT; {'formula': 'p', 'timeoutMs': 1e30}; invalid-request; /timeoutMs; smaller
      SAT; {'formula': 'p', 'method': 'coper'}; invalid-request; /method; mean 'cooper'
      SAT; {'formula': 'p', 'domain': 'Itn'}; invalid-request; /domain; mean 'Int'
      SAT; {'formula': 'p', 'core': 'yes'}; invalid-request; /core; true or false
      SAT; {'formula': 'p', 'notations': []}; invalid-request; /notations; one or more
      SAT; {'formula': 'p', 'notations': ['text', 'tex']}; invalid-request; /notations/1; mean 'text'
      SAT; {'formula': 'p', 'assumptions': ['q']}; invalid-request; /assumptions; object
      SAT; {'formula': 'p', 'assumptions': {'a': 'q or'}}; syntax; /assumptions/a; end
      SAT; {'formula': {'op': '<', 'args': [1, 1e999999999]}}; too-large; /formula/args/1; digits
      SAT; {'formula': {'op': '<', 'args': [1, 1e99999999999]}}; too-large; /formula/args/1; digits
      SAT; {'formula': 'p + 1 > 0', 'declare': {'p': 'Bool'}}; sort; /formula; Bool
      SAT; {'formula': 'x > 0'}; ambiguous-domain; /formula; domain
      ELIMINATE; {'formula': 'x * y > 0', 'domain': 'Int'}; nonlinear; /formula; x * y
      SAT; {'formula': 'x > 0', 'domain': 'Real', 'method': 'cooper'}; unsupported; /formula; cooper
      SAT; {'smtlib': '(define-fun f ((p Bool)) Bool p)', 'assumptions': {'a': 'f(false)'}}; unsupported; /assumptions/a; parameters
      SAT; {'smtlib': '(define-fun f ((p Bool)) Bool p)', 'declare': {'f': 'Bool'}}; unsupported; /declare/f; parameters
      SAT; {'smtlib': '(define-sort N () Bool)', 'assumptions': {'k': 'exists a, b, c: N. distinct(a, b, c)'}}; unsupported; /assumptions/k; define-sort
      SAT; {'smtlib': '(define-sort N () Bool)', 'declare': {'a': 'N'}}; unsupported; /declare/a; define-sort
      OPTIMIZE; {'smtlib': '(declare-const x Int)(define-const s Int (* x x))', 'maximize': 's', 'method': 'cooper'}; unsupported; /maximize; not linear
      ELIMINATE; {'formula': 'x > 0', 'method': 'simplex'}; unsupported; /formula; simplex
      ELIMINATE; {'formula': 'x > 0', 'domain': 'Int', 'witness': true}; invalid-request; /formula; exists
      INTERPOLATE; {'premise': 'p'}; invalid-request; /conclusion; missing
      INTERPOLATE; {'sequence': ['p']}; invalid-request; /sequence; two or more
      INTERPOLATE; {'premise': 'p', 'sequence': ['p', 'q']}; invalid-request; /sequence; either
      OPTIMIZE; {'formula': 'p'}; invalid-request; /maximize; minimize
      OPTIMIZE; {'formula': 'p', 'maximize': 1, 'minimize': 1}; invalid-request; /maximize; one of
      CONGRUENCE; {'equations': ['a != b']}; unsupported; /equations/0; equality
      CONGRUENCE; {'equations': [], 'method': 'cooper'}; unsupported; /method; congruence-closure
      VERIFY; {}; invalid-request; /program; missing
      VERIFY; {'program': 'procedure'}; syntax; /program; name
      VERIFY; {'program': 'procedure p() {}', 'unroll': -1}; invalid-request; /unroll; unroll
      """)
  void badInputNamesItsCauseAndPlace(
      Operation operation, String request, String code, String pointer, String words) {
    JsonNode problem = ask(operation, request);
    assertThat(problem.path("code").asText()).as("%s", problem).isEqualTo(code);
    assertThat(problem.path("pointer").asText()).isEqualTo(pointer == null ? "" : pointer);
    assertThat(problem.path("detail").asText()).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true"
  })
  void everyEncodingIsRead(Charset charset, boolean marked) {
    String mark = marked ? "\uFEFF" : "";
    byte[] request = (mark + json("{'formula': '¬é'}")).getBytes(charset);
    assertThat(read(SERVICE.submit(Operation.SAT, request).join()).at("/model/values"))
        .isEqualTo(parse(json("{'é': false}")));
    byte[] script = (mark + "(echo \"é\")").getBytes(charset);
    assertThat(SERVICE.script(script, null, System.nanoTime()).join().body())
        .asString(UTF_8)
        .contains("é");
  }

  @Test
  void aScriptMayHaveLatin1InItsComments() {
    byte[] script = "; café\n(check-sat)".getBytes(ISO_8859_1);
    assertThat(SERVICE.script(script, null, System.nanoTime()).join().body())
        .asString(UTF_8)
        .isEqualTo("sat\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\ud800", "\\ud83d\\ude00", "<b>\\u2028"})
  void anyNameOfAScriptComesBack(String escaped) {
    JsonNode answer =
        ask(
            Operation.ELIMINATE,
            "{'smtlib': '(declare-const |NAME| Bool)(assert |NAME|)'}".replace("NAME", escaped));
    assertThat(answer.at("/result/json/var")).isEqualTo(parse('"' + escaped + '"'));
  }

  @Test
  void jsonNumbersAreExact() {
    String sum = "{'op': '+', 'args': [0.1, 0.2, 1e20]}";
    JsonNode answer =
        ask(
            Operation.SAT,
            "{'domain': 'real', 'formula': {'op': '=', 'args': ['x', " + sum + "]}}");
    assertThat(answer.at("/model/values/x").asText()).isEqualTo("1000000000000000000003/10");
  }

  @Test
  void aModelCoversEveryDeclaredSymbol() {
    JsonNode model =
        ask(
                Operation.SAT,
                "{'formula': 'f(a) = 7 and a != b', 'declare': {'a': 'Node', 'b': 'Node', 'unused': 'Bool', 'f': {'args': ['Node'], 'result': 'Int'}}}")
            .get("model");
    assertThat(model.at("/values/unused").isBoolean()).isTrue();
    assertThat(model.at("/universes/Node"))
        .containsExactlyInAnyOrder(model.at("/values/a"), model.at("/values/b"));
    assertThat(model.at("/functions/f/cases"))
        .contains(parse(json("{'args': [" + model.at("/values/a") + "], 'value': '7'}")));
  }

  @Test
  void aCoreNamesAssertionsAndAssumptionsInOrder() {
    String script =
        "(declare-const x Int)(assert (! (> x 5) :named big))(assert (! (> x 0) :named spare))";
    JsonNode answer =
        ask(
            Operation.SAT,
            "{'smtlib': '"
                + script
                + "', 'assumptions': {'small': 'x < 0 or x = 3'}, 'core': true}");
    assertThat(answer.get("core")).isEqualTo(parse(json("['big', 'small']")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"exists x, y. x = a", "exists x. exists y. a = a", "exists y. exists x. x > a"})
  void aWitnessCoversVariablesThatDoNotMatter(String formula) {
    JsonNode answer =
        ask(
            Operation.ELIMINATE,
            "{'domain': 'Int', 'witness': true, 'formula': '" + formula + "'}");
    assertThat(answer.at("/witness/0/values").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("x", "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exists x. x = 3 and exists z. z = 5",
        "exists x. exists x, z. z = 5",
        "exists z: Node, x. x = 3"
      })
  void aWitnessInventsNoValue(String formula) {
    JsonNode answer =
        ask(
            Operation.ELIMINATE,
            "{'domain': 'Int', 'witness': true, 'formula': '" + formula + "'}");
    assertThat(answer.at("/witness/0/values").fieldNames()).toIterable().containsExactly("x");
  }

  @Test
  void onlyTheNotationsAskedForAreWritten() {
    JsonNode answer =
        ask(
            Operation.ELIMINATE,
            "{'Formula': 'exists x. 2x = y', 'METHOD': 'Cooper', 'notations': ['TEXT']}");
    assertThat(answer.get("result")).isEqualTo(parse(json("{'text': '2 | y'}")));
    assertThat(answer.get("method").asText()).isEqualTo("cooper");
  }

  @Test
  void nestingIsReadUpToItsLimitAndRefusedBeyond() {
    int limit = Limits.DEFAULT.nesting();
    assertThat(ask(Operation.SAT, negations(limit - 1)).path("status").asText()).isEqualTo("sat");
    assertThat(ask(Operation.SAT, negations(limit + 2)).path("code").asText())
        .isEqualTo("too-large");
    assertThat(
            ask(Operation.SAT, "{'timeoutMs': 120000, 'formula': " + "[".repeat(2_000_000))
                .path("code")
                .asText())
        .isEqualTo("too-large");
  }

  private static String negations(int depth) {
    return "{'timeoutMs': 120000, 'formula': "
        + "{'op':'not','args':[".repeat(depth)
        + "'p'"
        + "]}".repeat(depth)
        + "}";
  }

  @Test
  void timeCountsFromArrival() {
    long longAgo = System.nanoTime() - Duration.ofMinutes(1).toNanos();
    JsonNode answer =
        read(
            SERVICE
                .submit(Operation.SAT, Requests.endless(30_000).getBytes(UTF_8), longAgo)
                .join());
    assertThat(answer.path("reason").asText()).isEqualTo("timeout");
    assertThat(answer.at("/stats/timeMs").asDouble()).isBetween(60_000.0, 89_000.0);
  }

  @Test
  void anAnswerPastItsLimitIsUnknown() {
    Settings usual = Settings.defaults();
    Limits limits = new Limits(usual.limits().nesting(), usual.limits().digits(), 1024);
    try (Service small =
        new Service(
            new Settings(1, 1, 10_000, 10_000, 1 << 20, 1, usual.requestMemoryBytes(), limits))) {
      String formula = json("{'formula': '" + "x".repeat(2000) + "'}");
      for (Operation operation : List.of(Operation.SAT, Operation.ELIMINATE)) {
        JsonNode answer = read(small.submit(operation, formula.getBytes(UTF_8)).join());
        assertThat(answer.path("reason").asText()).isEqualTo("result-size");
      }
    }
  }

  @Test
  void aScriptsFunctionIsTheOneThatAssumptionsSpeakOfThoughAFieldHasItsName() {
    JsonNode answer =
        ask(
            Operation.SAT,
            "{'smtlib': '(declare-datatype P ((mk (size Int))))(declare-fun size (Int) Int)(assert (= (size 0) 1))',"
                + " 'assumptions': {'a': 'size(0) = 2'}}");
    assertThat(answer.path("status").asText()).isEqualTo("unsat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      {'types': {'Name': 'String'}, 'declare': {'a': 'Name', 'b': 'Name'}, 'formula': 'a != b'}; just the one value
      {'types': {'Q': 'a | b'}, 'formula': '∃x, y, z ∈ Q. distinct(x, y, z)'}; a set of numbers
      {'domain': 'Int', 'formula': 'x_{1} > 0 and ~ p > 0 and true'}; is a space
      """)
  void warnsOfWhatWasProbablyMeantOtherwise(String request, String warning) {
    assertThat(ask(Operation.SAT, request).at("/warnings/0/detail").asText()).contains(warning);
  }

  @Test
  void manyDenominatorsDoNotExhaustTheTestForDifferenceLogic() {
    String clauses =
        Stream.iterate(BigInteger.ONE.shiftLeft(900), number -> number.add(BigInteger.ONE))
            .limit(400)
            .map(number -> "(assert (or b (<= x (/ 1 " + number + "))))")
            .collect(Collectors.joining());
    String script =
        "(declare-const x Real)(declare-const y Real)(declare-const b Bool)(assert (or (not b) (< y x)))(assert (or b (< x y)))"
            + clauses;
    assertThat(ask(Operation.SAT, "{'smtlib': '" + script + "'}").path("status").asText())
        .isEqualTo("sat");
  }

  /** Asked often, so that some are answered on this thread, however cold the code was. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      ELIMINATE; {'formula': 'exists x. 3x + 1 > y and 2x - 6 < z', 'domain': 'Int'}
      ELIMINATE; {'formula': 'exists x. 2x = y', 'domain': 'Int', 'witness': true, 'proof': true}
      SAT; {'formula': 'x = 1e200', 'domain': 'Real'}
      SAT; {'formula': 'p and'}
      VALID; {'formula': 'x < y -> exists z. x < z < y', 'domain': 'Int'}
      """)
  void aTinyRequestHasOneAnswerOnEitherThread(Operation operation, String request) {
    byte[] body = json(request).getBytes(UTF_8);
    ObjectNode expected = ((ObjectNode) ask(operation, request)).without("stats");
    for (int i = 0; i < 200; i++) {
      ObjectNode answer =
          (ObjectNode) read(SERVICE.answerOrSubmit(operation, body, System.nanoTime()).join());
      answer.remove("stats");
      assertThat(answer).isEqualTo(expected);
    }
  }
}
