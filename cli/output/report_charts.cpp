#include "cli/output/report_charts.h"

#include <algorithm>
#include <cmath>

#include "engine/kinds/kind.h"
#include "engine/planning/sampling.h"

namespace postage::cli {
namespace {

constexpr const char* kBlue = "#1558b0";
constexpr int kRandomPrefixes = 10;

std::vector<Point> pointsOf(BasisView basis) {
  std::vector<Point> points;
  for (const int element : basis) points.push_back({static_cast<double>(points.size()), static_cast<double>(element)});
  return points;
}

template <typename Bound>
std::vector<std::vector<Point>> boundLine(int length, const Bound& boundAt) {
  std::vector<Point> points;
  for (int j = 0; j <= length; ++j) {
    if (const std::optional<int> bound = boundAt(j); bound && *bound >= 0) points.push_back({1.0 * j, 1.0 * *bound});
  }
  if (points.size() < 2) return {};
  return {points};
}

}  // namespace

Chart boundsChart(const Plan& plan, int range, const std::vector<Basis>& finds) {
  const int length = plan.problem.length;
  const auto boundsOf = [&](int j) { return kindOf(plan.problem).elementBoundsOf(plan.problem, range, j); };
  Series upper{"upper bound", "#222", Series::Style::kDashed,
               boundLine(length, [&](int j) { return boundsOf(j).greatest; })};
  Series lower{"lower bound", "#1a8a4a", Series::Style::kDashed,
               boundLine(length, [&](int j) { return boundsOf(j).least; })};
  Series random{"random admissible prefixes", "#d1403a", Series::Style::kThin, {}};
  Goal anyPrefix = Goal::unbounded(plan.goal.length);
  anyPrefix.under = plan.goal.under;
  anyPrefix.stamps = plan.goal.stamps;
  for (int seed = 0; seed < kRandomPrefixes; ++seed) {
    Population population(anyPrefix, 100, seed);
    population.advanceTo(anyPrefix.length);
    random.lines.push_back(pointsOf(population.members().front()));
  }
  Series found{hasJoin(plan.problem) ? "bases found" : "prefixes found", kBlue, Series::Style::kThick, {}};
  for (const Basis& basis : finds) found.lines.push_back(pointsOf(basis));
  return {"Element-wise bounds", "index j", "element a(j)", {random, found, upper, lower}};
}

Chart nodesChart(const std::vector<UnitRecord>& units) {
  Tally total;
  for (const UnitRecord& unit : units) total += Tally{.nodes = unit.nodesByLength};
  std::vector<Point> bars;
  for (int length = 0; length < std::ssize(total.nodes); ++length) {
    if (total.nodes[length] > 0) bars.push_back({1.0 * length, std::log10(static_cast<double>(total.nodes[length]))});
  }
  return {"Nodes by prefix length",
          "prefix length",
          "nodes visited",
          {{"", kBlue, Series::Style::kBars, {bars}}},
          true,
          true};
}

Chart progressChart(std::vector<UnitRecord> units, std::int64_t totalWork, std::int64_t startedAt) {
  std::ranges::sort(units, {}, &UnitRecord::finishedAt);
  // A unit's time is rounded down to a second, so it had finished a second later.
  const auto secondsAt = [&](const UnitRecord& unit) {
    return static_cast<double>(unit.finishedAt) - static_cast<double>(startedAt) + 1;
  };
  const double span = units.empty() ? 0 : secondsAt(units.back());
  std::pair<const char*, double> scale{"seconds", 1};
  for (const auto& coarser : {std::pair{"minutes", 60.0}, {"hours", 3600.0}, {"days", 86400.0}}) {
    if (span >= 3 * coarser.second) scale = coarser;
  }
  std::vector<Point> line{{0, 0}};
  double work = 0;
  for (const UnitRecord& unit : units) {
    work += static_cast<double>(unit.unit.work);
    const Point point{secondsAt(unit) / scale.second, 100 * work / static_cast<double>(totalWork)};
    const bool isCloseToLast =
        line.size() > 1 && (point.x == line.back().x || point.x - line[line.size() - 2].x < span / scale.second / 300);
    if (isCloseToLast) line.pop_back();
    line.push_back(point);
  }
  return {"Progress over time",
          std::string(scale.first) + " since the first start",
          "% of the search done",
          {{"", kBlue, Series::Style::kThick, {line}}}};
}

}  // namespace postage::cli
