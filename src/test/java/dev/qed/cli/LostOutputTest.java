package dev.qed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class LostOutputTest {
  private static Run refute(FileOutputStream out) throws IOException {
    try (out) {
      var err = new ByteArrayOutputStream();
      int exitCode = Main.run(new String[] {"valid", "false"}, out, err);
      return new Run(exitCode, "", err.toString(UTF_8));
    }
  }

  private static String pipeIn(Path directory) throws IOException {
    String pipe = directory.resolve("pipe").toString();
    Run.of(new ProcessBuilder(Run.assumeInstalled("mkfifo").toString(), pipe));
    return pipe;
  }

  @Test
  void aFullDiskIsAnError() throws IOException {
    Run run = refute(new FileOutputStream("/dev/full"));
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.err()).startsWith("qed: cannot write to standard output: ");
  }

  @Test
  void aReaderThatLeftChangesNothing(@TempDir Path directory) throws IOException {
    String pipe = pipeIn(directory);
    var reader = new RandomAccessFile(pipe, "rw");
    var out = new FileOutputStream(pipe);
    reader.close();
    assertThat(refute(out)).isEqualTo(new Run(1, "", ""));
  }

  @Test
  void anyOtherFailureOfAPipeIsAnError(@TempDir Path directory) throws IOException {
    String pipe = pipeIn(directory);
    var bothEnds = new RandomAccessFile(pipe, "rw");
    try (bothEnds;
        var readOnly = new FileInputStream(pipe)) {
      assertThat(refute(new FileOutputStream(readOnly.getFD())).exitCode()).isEqualTo(3);
    }
  }
}
