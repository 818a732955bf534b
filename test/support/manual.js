// The manual's pages, taken apart into code blocks, links and anchors.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.js";

const CODE_BLOCK = /^```(\w*)\n(.*?)^```$/gms;

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

function readPage(path) {
  const text = readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
  const prose = text.replace(CODE_BLOCK, "");
  return {
    path,
    text,
    blocks: [...text.matchAll(CODE_BLOCK)].map(([, language, code]) => ({ language, code })),
    links: [...prose.replace(/`[^`]*`/g, "").matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target),
    anchors: [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading)),
  };
}

const names = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
export const PAGES = ["README.md", ...names.map((name) => `docs/${name}`)].map(readPage);
