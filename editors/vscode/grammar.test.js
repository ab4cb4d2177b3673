// Runs the grammar through the tokenizer that Visual Studio Code uses.
"use strict";

const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const { Registry } = require("vscode-textmate");

const wasm = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => require("./syntaxes/flang.json"),
});

// Each token that has a scope, as `text=scope`.
async function scopes(line) {
  const { tokens } = (await registry.loadGrammar("source.flang")).tokenizeLine(line, null);
  return tokens
    .filter((token) => token.scopes.length > 1)
    .map((token) => `${line.slice(token.startIndex, token.endIndex)}=${token.scopes.at(-1)}`)
    .map((token) => token.replace(/\.flang$/, ""));
}

test("a declaration", async () => {
  assert.deepEqual(await scopes("pub fn format(all: List($T)) u8 /// It."), [
    "pub=storage.modifier",
    "fn=storage.type",
    "format=entity.name.function",
    "List=entity.name.type",
    "$T=entity.name.type.parameter",
    "u8=support.type.primitive",
    "/// It.=comment.line.documentation",
  ]);
});

test("literals hide what is inside them", async () => {
  assert.deepEqual(await scopes(String.raw`"//\"" '"' 0xFF_u8`), [
    '"=string.quoted.double',
    "//=string.quoted.double",
    '\\"=constant.character.escape',
    '"=string.quoted.double',
    "'=string.quoted.single",
    '"=string.quoted.single',
    "'=string.quoted.single",
    "0xFF_u8=constant.numeric",
  ]);
});

test("every keyword of the lexer has a scope", async () => {
  const lexer = readFileSync(`${__dirname}/../../src/syntax/token.rs`, "utf8");
  const keywords = lexer.match(/keywords \{\n([^}]*)\}/)[1].match(/(?<=")\w+(?=")/g);
  assert.ok(keywords.includes("match"));
  for (const keyword of keywords) {
    assert.match((await scopes(keyword)).join(), /=(keyword|storage|constant)\./, keyword);
  }
});
