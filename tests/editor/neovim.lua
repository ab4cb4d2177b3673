-- Edits the program of tests/suite/editor with Neovim's own client, and prints what it gets.

local function say(format, ...)
  io.stdout:write(format:format(...), "\n")
end

local function await(what, holds)
  assert(vim.wait(120000, holds, 10), "waited in vain for " .. what)
end

local function go_to(pattern)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(pattern) > 0, "there is no " .. pattern)
end

vim.cmd.edit("main.f")
local main = vim.api.nvim_get_current_buf()
say("filetype: %s", vim.bo.filetype)
await("the server", function()
  return #vim.lsp.get_clients({ bufnr = main, name = "flang" }) == 1
end)

vim.cmd([[silent %s/start\.scaled/strat.scaled/]])
await("a diagnostic", function()
  return #vim.diagnostic.get(main) > 0
end)
for _, diagnostic in ipairs(vim.diagnostic.get(main)) do
  say("diagnostic: %s at %d:%d", diagnostic.code, diagnostic.lnum + 1, diagnostic.col)
end
vim.cmd("silent undo")
await("the diagnostic to go", function()
  return #vim.diagnostic.get(main) == 0
end)
say("diagnostics after undo: %d", #vim.diagnostic.get(main))

go_to("scaled")
vim.lsp.buf.definition()
await("the jump", function()
  return vim.api.nvim_get_current_buf() ~= main
end)
say("definition: %s at %d:%d", vim.fn.expand("%:t"), unpack(vim.api.nvim_win_get_cursor(0)))

vim.api.nvim_set_current_buf(main)
vim.api.nvim_buf_set_lines(main, 6, 6, true, { "    end." })
local place = vim.lsp.util.make_position_params(0, "utf-16")
place.position = { line = 6, character = 8 }
local _, answer = next(vim.lsp.buf_request_sync(main, "textDocument/completion", place, 120000))
local items = answer.result
say("completion: %s %s %s", items[1].label, items[2].label, items[3].label)
vim.api.nvim_buf_set_lines(main, 6, 7, true, {})

go_to("scaled")
vim.lsp.buf.rename("times")
await("the rename", function()
  return vim.api.nvim_get_current_line():find("start.times", 1, true) ~= nil
end)
vim.cmd("silent wall")
