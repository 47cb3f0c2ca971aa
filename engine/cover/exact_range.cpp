#include "engine/cover/exact_range.h"

#include <algorithm>
#include <map>

#include "engine/construction/catalogue.h"
#include "engine/join/join.h"
#include "engine/kinds/preambles/kernels.h"
#include "engine/search/memory_sink.h"

namespace postage {
namespace {

// All the preambles of a step up to this are listed on the spot, in some hundredths of a second.
constexpr int kLongestListedStep = 16;
constexpr std::size_t kPreamblesTriedForAStart = 40;
// A search looks for a basis after each of this many parts of its units.
constexpr std::size_t kParts = 8;

std::map<int, std::vector<Basis>> preamblesByStart(int step, int leastStart) {
  std::vector<Basis> preambles;
  if (step <= kLongestListedStep) {
    preambles = listPreambles(step, std::max(leastStart, 0));
  }
  for (const Family& family : catalogue()) {
    if (family.step() == step) preambles.push_back(family.preamble);
  }
  std::map<int, std::vector<Basis>> byStart;
  for (Basis& preamble : preambles) {
    std::vector<Basis>& alike = byStart[preamble.back()];
    if (alike.size() < kPreamblesTriedForAStart) alike.push_back(std::move(preamble));
  }
  return byStart;
}

std::optional<KnownBasis> fromTwoPreambles(int length, int top, int step) {
  const int steps = length - lengthOf(step, {});
  const int starts = top - (steps - 1) * step;
  const int greatestStart = greatestKnownStart(step);
  if (steps < -1 || starts < 2 * step || starts > 2 * greatestStart) return std::nullopt;
  auto byStart = preamblesByStart(step, starts - greatestStart);
  for (int start = starts / 2; starts - start <= greatestStart; --start) {
    for (const Basis& before : byStart[start]) {
      for (const Basis& after : byStart[starts - start]) {
        Basis basis = coreOf(before, after, steps);
        if (lengthOf(basis) > length || !isWellFormed(basis) || basis.back() != top || !isRestricted(basis)) continue;
        return KnownBasis{std::move(basis), 2 * top, "preambles of step " + std::to_string(step) + " with equal steps"};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<KnownBasis> constructExactly(int length, int range) {
  for (const Recipe& recipe : recipesFor(length, true)) {
    if (recipe.promise < range) break;
    if (recipe.promise > range && !recipe.shape.mirrored) continue;
    KnownBasis known = recipe.build(range / 2);
    if (recipe.promise > range) known.source += ", drawn in";
    if (known.range == range && 2 * known.basis.back() == range) return known;
  }
  for (int step = 1; step <= kMaxStep; ++step) {
    if (std::optional<KnownBasis> known = fromTwoPreambles(length, range / 2, step)) return known;
  }
  return std::nullopt;
}

std::optional<KnownBasis> searchExactly(int length, int range, Workforce workforce, int stamps) {
  const Plan plan = makePlan({.length = length, .range = range, .stamps = stamps});
  const std::vector<Unit> units = unitsOfShard(cutIntoUnits(plan.goal, plan.unitLength), {});
  const StopFlag never = false;
  MemorySink sink;
  std::optional<KnownBasis> first;
  const auto keepFirst = [&](const Piece& piece) {
    if (!first && piece.bases.size() > 0)
      first = {{piece.bases[0].begin(), piece.bases[0].end()}, range, "an exhaustive search"};
    return !first;
  };
  for (std::size_t part = 0; part < kParts && !first; ++part) {
    const std::size_t begin = units.size() * part / kParts;
    searchUnits(plan, std::span(units).subspan(begin, units.size() * (part + 1) / kParts - begin), workforce, never,
                sink);
    std::ranges::sort(sink.finds);
    const PrefixSource prefixes = [&](const BasisVisitor& visit) { std::ranges::for_each(sink.finds, visit); };
    runJoin(plan, inChunks(prefixes), {.from = {}, .threads = workforce.threads, .onPiece = keepFirst}, never);
  }
  return first;
}

}  // namespace postage
