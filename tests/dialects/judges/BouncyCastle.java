// Answers for BouncyCastle. The protocol is described in ../programs.ts.

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.HexFormat;
import org.bouncycastle.asn1.x500.X500Name;

class BouncyCastle {
  static final HexFormat HEX = HexFormat.of();

  public static void main(String[] args) {
    StringBuilder out = new StringBuilder();
    new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> {
      try {
        X500Name name = X500Name.getInstance(HEX.parseHex(line.split(" ")[1]));
        out.append(HEX.formatHex(name.toString().getBytes(UTF_8)));
      } catch (RuntimeException refusal) {
        out.append('-');
      }
      out.append('\n');
    });
    System.out.print(out);
  }
}
