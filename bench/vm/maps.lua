local function count_words(count)
  local counts, total = {}, 0
  for i = 0, count - 1 do
    local word = "word" .. i % 40009 * 37 % 20011
    counts[word] = (counts[word] or 0) + 1
  end
  for word, times in pairs(counts) do total = total + times * #word end
  return total
end

local function sparse(count)
  local seen, key, total = {}, 1, 0
  for i = 0, 4 * count - 1 do
    key = key * 2039 % 1000003
    local slot = key % 100003 * 1009
    local value = seen[slot]
    if value then
      total = total + value
      seen[slot] = nil
    else
      seen[slot] = i % 10
    end
  end
  return total
end

local function dense(count)
  local digits, total = {}, 0
  for i = 1, count do digits[i] = i % 100 end
  for _ = 1, 4 do
    for i = 1, count do total = (total + digits[i]) % 1000003 end
  end
  return total
end

local count = io.read("n")
print(count_words(count))
print(sparse(count))
print(dense(count))
