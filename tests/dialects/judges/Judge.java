// Answers for the JDK. The protocol is described in ../programs.ts.

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;

class Judge {
  static final HexFormat HEX = HexFormat.of();

  static byte[] answer(String task, byte[] input) {
    if (task.equals("parse")) return new X500Principal(new String(input, UTF_8)).getEncoded();
    X500Principal name = new X500Principal(input);
    String text = switch (task) {
      case "java-tostring" -> name.toString();
      case "java-rfc1779" -> name.getName(X500Principal.RFC1779);
      case "java-canonical" -> name.getName(X500Principal.CANONICAL);
      default -> name.getName();
    };
    return text.getBytes(UTF_8);
  }

  public static void main(String[] args) {
    StringBuilder out = new StringBuilder();
    new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> {
      String[] words = line.split(" ", -1);
      try {
        out.append(HEX.formatHex(answer(words[0], HEX.parseHex(words[1]))));
      } catch (RuntimeException refusal) {
        out.append('-');
      }
      out.append('\n');
    });
    System.out.print(out);
  }
}
