/** Reads an lcov report on stdin, and fails unless it covers every line and branch of `lib`. */

const report = await new Response(Deno.stdin.readable).text();
const gaps: string[] = [];
let file = "", branches = 0;
for (const line of report.split("\n")) {
  if (line.startsWith("SF:")) file = line.slice(3);
  if (line.startsWith("BRDA:")) branches++;
  const missed = /^(DA|BRDA):(\d+),(?:\d+,\d+,)?[0-]$/.exec(line);
  if (missed) {
    gaps.push(
      `${file}:${missed[2]}: a ${missed[1] === "DA" ? "line" : "branch"} that no test takes`,
    );
  }
}
if (!branches) gaps.push("The report has no branches");
console.log(gaps.join("\n") || `Every line of lib is covered, and all ${branches} branches`);
Deno.exitCode = gaps.length ? 1 : 0;
