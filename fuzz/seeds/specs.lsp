{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.y","languageId":"","version":1,"text":"%token N\r\n%%\r\ne: e '+' N { $N } | /* 😀 */ N;\r\n"}}}
{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.l","languageId":"","version":1,"text":"D [0-9]\n%%\n{D}+ N\n"}}}
{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a.y","version":2},"contentChanges":[{"range":{"start":{"line":2,"character":3},"end":{"line":2,"character":3}},"text":"x"}]}}
{"id":0,"method":"textDocument/completion","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"id":1,"method":"textDocument/semanticTokens/full","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"id":2,"method":"textDocument/foldingRange","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"id":3,"method":"textDocument/selectionRange","params":{"textDocument":{"uri":"file:///a.y"},"positions":[{"line":2,"character":3}]}}
{"id":4,"method":"textDocument/codeAction","params":{"textDocument":{"uri":"file:///a.y"},"range":{"start":{"line":2,"character":3},"end":{"line":2,"character":3}}}}
{"id":5,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"id":6,"method":"textDocument/rename","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3},"newName":"n"}}
{"id":7,"method":"textDocument/definition","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"id":8,"method":"textDocument/documentSymbol","params":{"textDocument":{"uri":"file:///a.y"},"position":{"line":2,"character":3}}}
{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a.l","version":2},"contentChanges":[{"range":{"start":{"line":2,"character":3},"end":{"line":2,"character":3}},"text":"x"}]}}
{"id":0,"method":"textDocument/completion","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
{"id":1,"method":"textDocument/semanticTokens/full","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
{"id":2,"method":"textDocument/foldingRange","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
{"id":3,"method":"textDocument/selectionRange","params":{"textDocument":{"uri":"file:///a.l"},"positions":[{"line":2,"character":3}]}}
{"id":4,"method":"textDocument/codeAction","params":{"textDocument":{"uri":"file:///a.l"},"range":{"start":{"line":2,"character":3},"end":{"line":2,"character":3}}}}
{"id":5,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
{"id":6,"method":"textDocument/rename","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3},"newName":"n"}}
{"id":7,"method":"textDocument/definition","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
{"id":8,"method":"textDocument/documentSymbol","params":{"textDocument":{"uri":"file:///a.l"},"position":{"line":2,"character":3}}}
