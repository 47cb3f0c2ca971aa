#include <fmt/format.h>

#include <map>
#include <utility>

#include "cli/commands/commands.h"
#include "cli/input/basis_file.h"
#include "cli/output/json.h"
#include "cli/output/text.h"
#include "engine/basis/published.h"
#include "engine/construction/best.h"

namespace postage::cli {
namespace {

struct BestKnown {
  int range = 0;
  int restrictedRange = 0;
};

// Empty for lengths past those that this program knows the records of.
std::optional<BestKnown> bestKnownFor(int length) {
  if (length < 1 || length > kMaxConstructedLength) return std::nullopt;
  static std::map<int, BestKnown> known;
  if (!known.contains(length)) known[length] = {bestKnown(length, false).range, bestKnown(length, true).range};
  return known[length];
}

struct Facts {
  explicit Facts(const Basis& basis)
      : length(lengthOf(basis)),
        range(rangeOf(basis)),
        admissible(range >= basis.back()),
        restricted(range == 2 * basis.back()),
        symmetric(isSymmetric(basis)),
        best(bestKnownFor(length)) {}

  int length;
  int range;
  bool admissible;
  bool restricted;
  bool symmetric;
  std::optional<BestKnown> best;
};

std::string comparison(int range, int best, const std::string& record) {
  if (range == best) return fmt::format("equals {}, {}", record, best);
  return fmt::format("{} {} {}, {}", std::abs(range - best), range < best ? "below" : "ABOVE", record, best);
}

void printText(const Basis& basis) {
  const Facts facts(basis);
  const auto either = [](bool holds, const std::string& property) { return holds ? property : "not " + property; };
  print(fmt::format("{}\n  length {} (not counting the 0), range {} (the first gap is {})\n  {}, {}, {}\n",
                    foldedText(basis), facts.length, facts.range, facts.range + 1,
                    either(facts.admissible, "admissible"), either(facts.restricted, "restricted"),
                    either(facts.symmetric, "symmetric")));
  if (!facts.best) return print("  no best range is on record here for this length\n");
  const std::string record =
      publishedN2(facts.length) ? fmt::format("the best possible range n2({})", facts.length) : "the best known range";
  print(fmt::format("  {}\n", comparison(facts.range, facts.best->range, record)));
  if (facts.restricted && facts.best->restrictedRange != facts.best->range) {
    print(
        fmt::format("  {}\n", comparison(facts.range, facts.best->restrictedRange, "the best known restricted range")));
  }
}

Json jsonOf(const Basis& basis) {
  const Facts facts(basis);
  return {{"elements", basis},
          {"length", facts.length},
          {"range", facts.range},
          {"first_gap", facts.range + 1},
          {"admissible", facts.admissible},
          {"restricted", facts.restricted},
          {"symmetric", facts.symmetric},
          {"best_known_range", facts.best ? Json(facts.best->range) : Json()},
          {"best_known_restricted_range", facts.best ? Json(facts.best->restrictedRange) : Json()}};
}

void printCsv(const Basis& basis) {
  const Facts facts(basis);
  print(fmt::format("{},{},{},{},{},{},{}\n", facts.length, facts.range, facts.range + 1, facts.admissible,
                    facts.restricted, facts.symmetric, listText(basis, ' ')));
}

}  // namespace

ExitStatus check(const Options& options) {
  const BasisFile input = readBases(options.inputs);
  for (const std::string& note : input.notes) {
    if (!options.quiet) tell(note);
  }
  if (options.format == Format::kJson) {
    print("{\"bases\":[");
    const char* separator = "";
    for (const Basis& basis : input.bases) print(std::exchange(separator, ",") + jsonText(jsonOf(basis)));
    print("]}\n");
  } else if (options.format == Format::kCsv) {
    print("length,range,first_gap,admissible,restricted,symmetric,basis\n");
    for (const Basis& basis : input.bases) printCsv(basis);
  } else {
    for (const Basis& basis : input.bases) printText(basis);
  }
  return kFinished;
}

}  // namespace postage::cli
