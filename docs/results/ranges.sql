-- The length and the range of each stored basis, from the definitions alone. usage: sqlite3 FILE <ranges.sql
WITH sums(basis, value) AS (
  SELECT elements, a.value + b.value FROM bases, json_each(elements) AS a, json_each(elements) AS b
  UNION SELECT elements, -1 FROM bases -- so that a missing 0 is a gap too
)
SELECT json_array_length(basis) - 1, min(value) FROM sums WHERE (basis, value + 1) NOT IN sums GROUP BY basis;
