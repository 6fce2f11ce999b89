-- What the tests do to Neovim: open files, type, ask its client, and wait for what it shows.

local editor = {}

---@param found any
---@param expected any
function editor.same(found, expected)
  if not vim.deep_equal(found, expected) then
    error(("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)), 2)
  end
end

---Waits until `look` gives what is expected.
---@param look fun(): any
---@param expected any
function editor.comes_to(look, expected)
  vim.wait(60000, function() return vim.deep_equal(look(), expected) end, 20)
  editor.same(look(), expected)
end

---Goes to a new folder that holds these files.
---@param files table<string, string>
function editor.folder(files)
  local folder = vim.fn.tempname() .. " é"
  vim.fn.mkdir(folder, "p")
  vim.fn.chdir(folder)
  for name, text in pairs(files) do
    editor.save(name, text)
  end
end

---@param name string
---@param text string
function editor.save(name, text)
  local file = assert(io.open(name, "wb"))
  file:write(text)
  file:close()
end

---@param name string
---@param command string[]
function editor.open(name, command)
  vim.cmd.edit(name)
  local id = assert(vim.lsp.start({ name = "test", cmd = command, root_dir = vim.fn.getcwd() }))
  editor.comes_to(function() return #vim.lsp.get_clients({ id = id, bufnr = 0 }) end, 1)
end

---@param line integer from 1
---@return string
function editor.line(line)
  return vim.fn.getline(line)
end

---Puts the cursor on the first `text` in the buffer, `skip` bytes into it.
---@param text string
---@param skip integer?
function editor.go(text, skip)
  for line, content in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local start = content:find(text, 1, true)
    if start then
      return vim.api.nvim_win_set_cursor(0, { line, start - 1 + (skip or 0) })
    end
  end
  error("no " .. text, 2)
end

---@param old string
---@param new string
function editor.replace(old, new)
  editor.go(old)
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  vim.api.nvim_buf_set_text(0, line - 1, column, line - 1, column + #old, vim.split(new, "\n"))
end

---Asks about the cursor's place. Gives the result, and the error.
---@param method string
---@param more table?
---@return any, lsp.ResponseError?
function editor.ask(method, more)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.range = { start = params.position, ["end"] = params.position }
  params.positions = { params.position }
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  params = vim.tbl_extend("force", params, more or {})
  local reply = assert(client:request_sync("textDocument/" .. method, params, 60000, 0))
  return reply.result, reply.err
end

---One field of each result.
---@param method string
---@param field string
---@return any[]
function editor.each(method, field)
  return vim.tbl_map(function(it) return it[field] end, (editor.ask(method)))
end

---The file and line of each result.
---@param method string
---@return string[]
function editor.places(method)
  return vim.tbl_map(function(it)
    return vim.fs.basename(vim.uri_to_fname(it.uri)) .. ":" .. it.range.start.line + 1
  end, (editor.ask(method)))
end

---The code of each diagnostic that Neovim shows, and the text that it underlines.
---@return string[]
function editor.faults()
  return vim.tbl_map(function(it)
    return ("%s %s"):format(it.code, editor.line(it.lnum + 1):sub(it.col + 1, it.end_col))
  end, vim.diagnostic.get(0))
end

---Applies the first quick fix for the cursor's line.
function editor.fix()
  local actions = editor.ask("codeAction", { context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
end

---The colour that Neovim has given to the first `text`.
---@param text string
---@param colour string
function editor.has_colour(text, colour)
  editor.go(text)
  editor.comes_to(function()
    return vim.tbl_get(vim.lsp.semantic_tokens.get_at_pos() or {}, 1, "type")
  end, colour)
end

---@return string
function editor.hover()
  return editor.ask("hover").contents.value
end

return editor
