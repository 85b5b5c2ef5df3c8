// `deno task scope`, on a copy of the project.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import deno from "../../deno.json" with { type: "json" };
import { inFolder, output, ROOT, run } from "../support/commands.ts";

const DENO = Deno.execPath();
const SCOPE = "a-longer-scope";

function copyProject(cwd) {
  const files = output(["git", "ls-files", "-z"], { cwd: ROOT }).split("\0").filter(Boolean);
  for (const file of files) cpSync(ROOT + file, `${cwd}/${file}`);
  output(["sh", "-c", "git init --quiet && git add --all"], { cwd });
}

Deno.test("one task sets the scope everywhere, and the examples then import it", () =>
  inFolder({}, (cwd) => {
    copyProject(cwd);
    for (const wrong of [[], ["x"], ["Acme"], ["a/b"], ["two", "words"]]) {
      const { status, stderr } = run([DENO, "task", "scope", ...wrong], { cwd });
      assertEquals(status, 2, `${wrong}`);
      assertStringIncludes(stderr, "Cannot set the scope");
    }
    assertEquals(output(["git", "diff"], { cwd }), "");

    output([DENO, "task", "scope", `@${SCOPE}`], { cwd });
    assertEquals(JSON.parse(Deno.readTextFileSync(`${cwd}/deno.json`)).name, `@${SCOPE}/dnprint`);
    assertEquals(run(["git", "grep", "--fixed-strings", deno.name], { cwd }).stdout, "");
    output([DENO, "fmt", "--check"], { cwd });
    const map = "--import-map=tests/support/import_map.json";
    output([DENO, "test", "-A", "--no-check", map, "tests/examples_test.ts"], { cwd });
  }));
