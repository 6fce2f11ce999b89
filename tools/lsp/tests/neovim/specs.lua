-- `lalrgen lsp`, on a grammar, its lexer and a file that it includes.

local editor = require("editor")
local same, comes_to, go = editor.same, editor.comes_to, editor.go
local command = { vim.env.BIN .. "/lalrgen", "lsp" }

editor.folder({
  ["tokens.y"] = '%token NUMBER "a number" NAME\n',
  ["sums.y"] = table.concat({
    '%include "tokens.y"',
    "%type <i64> sum term",
    "%%",
    "sum: sum '+' sum { $1 + $3 } | /* 😀 */ trem { 0 };",
    "term: NUMBER { $NUMBER.parse()? } | NAME { 0 } | '(' sum ')';",
    "",
  }, "\r\n"),
  ["scan.l"] = "DIGIT [0-9]\n%x NOTE\n%%\n{DIGIT}{2,} NUMBER\n[x-z]+ NAME\n"
    .. '"#" { lexer.begin(Mode::NOTE); }\n<NOTE>.+ { lexer.begin(Mode::INITIAL); }\n',
})

-- A misspelt name after a character beyond the BMP, in a file with CRLF; then a conflict.
editor.open("sums.y", command)
comes_to(editor.faults, { "undefined-symbol trem" })
go("trem")
editor.fix()
same(editor.line(4), "sum: sum '+' sum { $1 + $3 } | /* 😀 */ term { 0 };")
comes_to(function()
  local fault = vim.diagnostic.get(0)[1]
  return fault ~= nil and fault.message:find("has two parse trees") ~= nil
end, true)
go("sum '+'")
editor.fix()
comes_to(editor.faults, {})
go("%left '+'")

go("term {")
local facts = "`term: i64`\n\nFIRST: `NUMBER NAME '('`\n\nFOLLOW: `$end '+' ')'`\n\nShortest sentence: `NUMBER`"
same(editor.hover(), facts)
same(editor.each("documentSymbol", "name"), { "sum", "term" })
editor.has_colour("term {", "function")
editor.has_colour("😀", "comment")

-- Half written, it still answers.
editor.replace("| NAME { 0 }", "| NAME { 0 } | ( |")
comes_to(function() return #editor.faults() > 0 end, true)
go("term {")
same(editor.hover(), facts .. "\n\n*As it was when the grammar last had no errors.*")
go("( |", 2)
same(editor.each("completion", "label"), { "NAME", "NUMBER", "sum", "term" })
editor.replace(" | ( |", "")
comes_to(editor.faults, {})

-- A token, across the include and the lexer, neither of which is open.
go("NUMBER")
same(editor.places("definition"), { "tokens.y:1", "scan.l:4" })
same(select(2, editor.ask("rename", { newName = "NAME" })).message, "`NAME` is already in use")
vim.lsp.util.apply_workspace_edit(editor.ask("rename", { newName = "INT" }), "utf-16")
go("term: INT { $INT.parse()? }")
editor.open("tokens.y", command)
same(editor.line(1), '%token INT "a number" NAME')
go("NAME")
same(editor.places("references"), { "sums.y:6", "tokens.y:1", "scan.l:5" })

editor.open("scan.l", command)
same(editor.line(4), "{DIGIT}{2,} INT")
go("{2,}", 1)
same(editor.hover(), 'Matches `"11"`, for example.')
go("{DIGIT}", 1)
same(editor.places("definition"), { "scan.l:1" })
same(editor.each("completion", "label"), { "DIGIT" })
go("<NOTE>", 1)
same(editor.places("references"), { "scan.l:2", "scan.l:6", "scan.l:7" })
same(editor.each("completion", "label"), { "INITIAL", "NOTE" })
editor.has_colour("[x-z]", "regexp")

-- An edit of the lexer's buffer is a fault of the grammar.
editor.replace("[x-z]+ NAME", "[x-z]+ ;")
editor.open("tokens.y", command)
comes_to(editor.faults, { "token-never-emitted NAME" })
