import { assertEquals } from "@std/assert";
import { LEAF } from "../../input/forms.ts";
import { inFolder, MAIN } from "../../support/commands.ts";
import { join, pem } from "../../support/der.ts";

Deno.test("Ctrl-C under -out leaves the file as it was, and no other", () =>
  inFolder({ out: "old" }, async (cwd) => {
    const args = ["run", "-RW", MAIN, "-out", "out"];
    const child = new Deno.Command(Deno.execPath(), { args, cwd, stdin: "piped" }).spawn();
    const writer = child.stdin.getWriter();
    // This is more than a pipe holds, so the command is well under way once it is written.
    await writer.write(join(pem(LEAF).repeat(6000)));
    child.kill("SIGINT");
    assertEquals((await child.status).signal, "SIGINT");
    await writer.close().catch(() => {});
    assertEquals([...Deno.readDirSync(cwd)].map(({ name }) => name), ["out"]);
    assertEquals(Deno.readTextFileSync(`${cwd}/out`), "old");
  }));
