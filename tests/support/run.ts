import { projectRoot } from "../../scripts/manifest.ts";

export { projectRoot };

/** Runs a command to its end. `output` is what it printed on both streams. */
export async function run(command, args, { cwd = projectRoot, env = {} } = {}) {
  const result = await new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "null",
  }).output();
  const [stdout, stderr] = [result.stdout, result.stderr].map((b) => new TextDecoder().decode(b));
  return { code: result.code, stdout, stderr, output: stdout + stderr };
}

/** Runs a command that must succeed, and returns its standard output. */
export async function mustRun(command, args, options) {
  const { code, stdout, output } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${code}:\n${output}`);
  return stdout;
}
