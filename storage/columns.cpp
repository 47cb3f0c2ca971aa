#include "storage/columns.h"

#include <fmt/format.h>
#include <sqlite3.h>

#include <utility>

#include "storage/encoding.h"

namespace postage {

void throwUnknownValue(const SQLite::Column& column) {
  const std::string value = column.isNull() ? "NULL" : "'" + column.getString().substr(0, 40) + "'";
  throw SQLite::Exception(
      fmt::format("its column '{}' holds {}, which this build does not know", column.getName(), value), SQLITE_ERROR);
}

std::int64_t wideIntIn(const SQLite::Column& column) {
  if (!column.isInteger()) throwUnknownValue(column);
  return column.getInt64();
}

int intIn(const SQLite::Column& column) {
  const std::int64_t value = wideIntIn(column);
  if (!std::in_range<int>(value)) throwUnknownValue(column);
  return static_cast<int>(value);
}

std::optional<int> optionalIntIn(const SQLite::Column& column) {
  return column.isNull() ? std::nullopt : std::optional(intIn(column));
}

bool flagIn(const SQLite::Column& column) {
  const int value = intIn(column);
  if (value != 0 && value != 1) throwUnknownValue(column);
  return value == 1;
}

double realIn(const SQLite::Column& column) {
  if (!column.isFloat() && !column.isInteger()) throwUnknownValue(column);
  return column.getDouble();
}

std::vector<int> listIn(const SQLite::Column& column) {
  const std::string text = column.getString();
  std::vector<int> list = fromJsonArray(text);
  if (list.empty() && text != "[]") throwUnknownValue(column);
  return list;
}

}  // namespace postage
