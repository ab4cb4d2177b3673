-- For Neovim 0.11 or later. Copy it to ~/.config/nvim/plugin/flang.lua.
vim.filetype.add({ extension = { f = "flang" } })
vim.lsp.config("flang", {
  cmd = { "flang", "lsp" },
  filetypes = { "flang" },
  root_markers = { "flang.toml", "main.f" },
})
vim.lsp.enable("flang")
vim.api.nvim_create_autocmd("FileType", {
  pattern = "flang",
  command = [[setlocal expandtab shiftwidth=4 smartindent commentstring=//\ %s]],
})
