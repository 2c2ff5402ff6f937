import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";

// The package unpacks into the temp folder, and brings its shared libraries only for AWS Lambda.
const UNPACK = `
  import chromium from ${JSON.stringify(import.meta.resolve("@sparticuz/chromium"))};
  await chromium.executablePath();`;

/** Unpacks the Linux Chromium that ships inside an npm package, and returns its path. */
export async function unpackChromium() {
  const home = join(tmpdir(), "keelson-kit-chromium");
  if (!existsSync(home)) {
    // Test files run in parallel: each unpacks apart, and the first rename wins.
    const staging = mkdtempSync(`${home}-`);
    const { success } = await new Deno.Command(Deno.execPath(), {
      args: ["eval", UNPACK],
      env: { TMPDIR: staging, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs22.x" },
      stderr: "inherit",
    }).output();
    if (!success) throw new Error("Cannot unpack Chromium: install it, or set CHROME_BIN");
    try {
      renameSync(staging, home);
    } catch {
      rmSync(staging, { recursive: true });
    }
  }
  const libraries = [process.env.LD_LIBRARY_PATH, join(home, "al2023", "lib")];
  process.env.LD_LIBRARY_PATH = libraries.filter(Boolean).join(delimiter);
  return join(home, "chromium");
}
