{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.lua","languageId":"","version":1,"text":"if a then -- é\n  b = 'c'\nend\n"}}}
{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a.lua","version":2},"contentChanges":[{"range":{"start":{"line":1,"character":2},"end":{"line":1,"character":2}},"text":"x"}]}}
{"id":0,"method":"textDocument/completion","params":{"textDocument":{"uri":"file:///a.lua"},"position":{"line":1,"character":2}}}
{"id":1,"method":"textDocument/semanticTokens/full","params":{"textDocument":{"uri":"file:///a.lua"},"position":{"line":1,"character":2}}}
{"id":2,"method":"textDocument/foldingRange","params":{"textDocument":{"uri":"file:///a.lua"},"position":{"line":1,"character":2}}}
{"id":3,"method":"textDocument/selectionRange","params":{"textDocument":{"uri":"file:///a.lua"},"positions":[{"line":1,"character":2}]}}
{"id":4,"method":"textDocument/codeAction","params":{"textDocument":{"uri":"file:///a.lua"},"range":{"start":{"line":1,"character":2},"end":{"line":1,"character":2}}}}
