#!/usr/bin/env lua
local a <const>, t = - -1, { [ [[k]] ] = 0x1p2; "\z
  \u{41}", f = function(...) return ... end }
--[==[ long ]] ]==]
for i = 1, #t do
  if i ~= a then goto next elseif t[i] then break else t.f(i):g 'x' end -- why
  ::next::
end
repeat local b = a .. 1 until b
