import { parseNets } from "../../../steiner/formats/nets.js";
import { treeChunks } from "../../../steiner/formats/trees-json.js";
import { buildTrees } from "../../../steiner/tree.js";
import type { Tree, TreeNet, TreeOptions } from "../../index.js";
import { fileOf } from "../files.js";
import { commandLine, type Recipe } from "../recipe.js";

export interface Built {
  tree: Tree;
  recipe: Recipe;
}

export async function treeJob({ net, options }: { net: TreeNet; options: TreeOptions }): Promise<Built> {
  const bytes = new TextEncoder().encode(`${JSON.stringify(net)}\n`);
  const input = fileOf("net.jsonl", [bytes]);
  const trees = await buildTrees(parseNets(bytes, input.name), options);
  const output = fileOf("tree.jsonl", treeChunks(trees));
  const commands = [commandLine("tree", [input], options, output)];
  return { tree: trees.at(0), recipe: { commands, inputs: [input], outputs: [output] } };
}
