#include "cli/output/families.h"

#include <fmt/ranges.h>

#include "cli/output/results.h"
#include "cli/output/statement.h"
#include "cli/output/text.h"
#include "engine/construction/block_search.h"

namespace postage::cli {
namespace {

// The family's range at length k is slope k + constant.
struct RangeFormula {
  RangeFormula(const Problem& problem, int sampleRange)
      : slope((2 + problem.blocks) * problem.length), constant(sampleRange - slope * basisLengthOf(problem)) {}

  int slope;
  int constant;
};

void addKeys(const Problem& problem, const Progress& progress, const std::vector<Basis>& samples, Json& summary) {
  Json list = Json::array();
  for (const Basis& sample : samples) {
    const Family family = familyOf(sample, problem.length, problem.blocks);
    const RangeFormula formula(problem, progress.range.value_or(0));
    list.push_back(problem.blocks == 0 ? Json(family.preamble)
                                       : Json{{"preamble", family.preamble},
                                              {"start", family.start()},
                                              {"block", family.block},
                                              {"gain", family.gain},
                                              {"range_slope", formula.slope},
                                              {"range_constant", formula.constant},
                                              {"basis", sample}});
  }
  if (problem.blocks > 0)
    return summary.update(
        {{"blocks", problem.blocks}, {"exhaustive", progress.complete && isExhaustive(problem)}, {"families", list}});
  summary.update({{"start", samples.empty() ? Json() : Json(samples[0][problem.length])}, {"preambles", list}});
}

}  // namespace

bool isExhaustive(const Problem& problem) { return problem.blocks == 0 || problem.length <= kLongestExhaustiveStep; }

std::string familiesText(const SearchHeader& header, const Progress& progress) {
  const Problem& problem = header.plan.problem;
  const int step = problem.length;
  if (problem.countOnly) return fmt::format("{} of step {}", counted(progress.found, "preamble"), step);
  if (!progress.range) {
    return fmt::format("no preamble of step {} has a start of {} or more", step, header.plan.goal.minElement[step]);
  }
  const RangeFormula formula(problem, *progress.range);
  const std::string range =
      fmt::format("range {}k{:+} at length k, once k is great enough", formula.slope, formula.constant);
  if (problem.blocks == 0) {
    return fmt::format("the greatest start for step {} is {}, reached by {}, for restricted bases of {}", step,
                       startOfSample(step, *progress.range), counted(progress.basisCount, "preamble"), range);
  }
  return fmt::format("{} of step {} with {}, for bases of {}; the search for blocks was {}exhaustive",
                     progress.basisCount == 1 ? "1 family" : fmt::format("{} families", progress.basisCount), step,
                     counted(problem.blocks, "block"), range, isExhaustive(problem) ? "" : "not ");
}

void printFamilies(const SearchReader& file, const Options& options, Json summary) {
  const Format format = options.format;
  const Progress progress = file.progress();
  const Problem& problem = file.plan().problem;
  const bool hasResult = progress.complete && needsJoin(file.header());
  std::vector<Basis> samples;
  if (hasResult) file.forEachBasis([&](BasisView basis) { samples.emplace_back(basis.begin(), basis.end()); });
  if (format == Format::kJson) {
    summary["step"] = problem.length;
    if (problem.countOnly) {
      summary["count"] = progress.found;
    } else {
      addKeys(problem, progress, samples, summary);
    }
    return printJson(summary);
  }
  if (!hasResult && !(problem.countOnly && progress.complete)) return;
  printStatement(statementOf(file.header(), progress), options, problem.countOnly);
  if (problem.countOnly) return print(fmt::format("{}\n", progress.found));
  for (const Basis& sample : samples) {
    const Family family = familyOf(sample, problem.length, problem.blocks);
    if (problem.blocks > 0 && format == Format::kText) {
      print(fmt::format("# start {}, block {}; its basis of length {}:\n", family.start(), fmt::join(family.block, " "),
                        lengthOf(sample)));
    }
    printBasisLine(problem.blocks == 0 ? family.preamble : sample, format);
  }
}

}  // namespace postage::cli
