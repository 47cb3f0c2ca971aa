#pragma once

#include <nlohmann/json.hpp>

#include "cli/output/streams.h"

namespace postage::cli {

using Json = nlohmann::ordered_json;

// A file's name need not be valid UTF-8.
inline std::string jsonText(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

inline void printJson(const Json& value) { print(jsonText(value) + "\n"); }

template <typename Value>
Json orNull(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace postage::cli
