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

function readPage(root, path) {
  const text = readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
  const prose = text.replace(CODE_BLOCK, "");
  return {
    path,
    text,
    blocks: [...text.matchAll(CODE_BLOCK)].map(([, language, code]) => ({ language, code })),
    links: [...prose.replace(/`[^`]*`/g, "").matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target),
    anchors: [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading)),
  };
}

export function pagesOf(root) {
  const names = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", ...names.map((name) => `docs/${name}`)].map((path) => readPage(root, path));
}

export const PAGES = pagesOf(ROOT);
