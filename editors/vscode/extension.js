// Starts `flang lsp`, and starts it again on request or when its path is changed.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start() {
  const command = vscode.workspace.getConfiguration("flang").get("path");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "flang" }));
  client = new LanguageClient("flang", "FLang", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot start "${command} lsp". Install flang, or set flang.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) await client.dispose();
}

async function restart() {
  await stop();
  await start();
}

function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("flang.restartServer", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("flang.path")) restart();
    }),
  );
  return start();
}

module.exports = { activate, deactivate: stop };
