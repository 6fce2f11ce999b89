-- `lalrgen lsp GRAMMAR --lexer SPEC`, on a file in that language.

local editor = require("editor")
local same, comes_to, go = editor.same, editor.comes_to, editor.go

local grammar = [[
%token NAME STRING
%%
program: statement*;
statement: "say" value ';' | "while" value '{' program '}';
value: NAME | STRING | "not" value;
]]
editor.folder({
  ["talk.y"] = grammar,
  ["talk.l"] = '%%\n[ \\r\\n]+ ;\n#.* ;\n[a-z]+ NAME\n\\"[^"\\n]*\\" STRING\n',
  -- It is long enough for an edit to reuse most of the tree.
  ["a.talk"] = 'while x {\r\n  say "😀" say y;\r\n  # note\r\n}\r\n' .. ("say z;\r\n"):rep(400) .. "say last;\r\n",
})
editor.open("a.talk", { vim.env.BIN .. "/lalrgen", "lsp", "talk.y", "--lexer", "talk.l" })

comes_to(editor.faults, { "syntax-error say" })
go("say y")
editor.fix()
same(editor.line(2), '  say "😀"; say y;')
comes_to(editor.faults, {})

go("say y", 1)
same(editor.each("completion", "label"), { "say", "while" })
go("y;")
same(editor.each("completion", "label"), { "not" })
go("note", 2)
same(editor.each("completion", "label"), {})
editor.has_colour("say y", "keyword")
editor.has_colour("😀", "string")
editor.has_colour("note", "comment")
same(editor.ask("foldingRange"), { { startLine = 0, endLine = 2 } })

go("y;")
local selection = editor.ask("selectionRange")[1]
same({ selection.range.start.character, selection.range["end"].character }, { 16, 17 })
same({ selection.parent.range.start.character, selection.parent.range["end"].character }, { 12, 18 })

editor.replace("say last", "shout last")
comes_to(editor.faults, { "syntax-error shout" })

-- A grammar with an error is reported, and the old one serves on. A good one takes over.
local notices = {}
vim.lsp.handlers["window/showMessage"] = function(_, params) table.insert(notices, params.message) end
editor.save("talk.y", grammar .. "value: missing;\n")
comes_to(function() return #notices > 0 and notices[#notices]:find("`missing`") ~= nil end, true)
go("say y", 1)
same(editor.each("completion", "label"), { "say", "while" })
editor.save("talk.y", grammar .. "statement: \"shout\" value ';';\n")
comes_to(editor.faults, {})
editor.has_colour("shout", "keyword")
