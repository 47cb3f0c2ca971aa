// A basis that comes without a database.
#pragma once

#include "cli/options.h"
#include "cli/output/json.h"
#include "engine/construction/recipes.h"

namespace postage::cli {

struct Verdict {
  bool proven = false;
  std::string text;  // whether it is, and what that rests on
  Json moreKeys = Json::object();
};

// Whether no basis of its length does better.
Verdict verdictOnRange(const KnownBasis& known, bool restricted);

void printKnownBasis(const KnownBasis& known, const Verdict& verdict, Format format);

}  // namespace postage::cli
