// Stored values, read strictly. SQLite would turn any other value into some number, which could pass for a true one.
#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace postage {

// These all throw an error that the connection reports as damage.
[[noreturn]] void throwUnknownValue(const SQLite::Column& column);

std::int64_t wideIntIn(const SQLite::Column& column);
int intIn(const SQLite::Column& column);
std::optional<int> optionalIntIn(const SQLite::Column& column);
bool flagIn(const SQLite::Column& column);
double realIn(const SQLite::Column& column);
std::vector<int> listIn(const SQLite::Column& column);

}  // namespace postage
