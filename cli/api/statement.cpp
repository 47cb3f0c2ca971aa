#include "cli/api/statement.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/api/wording.h"
#include "engine/construction/best.h"
#include "engine/construction/block_search.h"
#include "engine/kinds/kind.h"
#include "engine/known/rows.h"

namespace postage::api {
namespace {

constexpr const char* kBySearch = "proven by exhaustive search";

std::string equationText(int stamps, bool restricted, int length, int range) {
  return fmt::format("{}({}) = {}", rangeSymbol(stamps, restricted), length, range);
}

std::string originOfGiven(int stamps, int length, int value) {
  const std::optional<int> published = provenRange(stamps, length);
  if (!published) return " (given, not published)";
  return *published == value ? " (given, as published)" : fmt::format(" (given; {} is published)", *published);
}

std::optional<Proof> proofOfValue(int stamps, int length, int range) {
  const std::optional<Result> known = knownResult(stamps, length, false);
  return known && known->best.range == range ? known->proof : std::nullopt;
}

std::string doubtText(const Premises& premises) {
  for (const auto& [length, range] : premises.values) {
    if (const std::optional<Proof> proof = proofOfValue(premises.stamps, length, range);
        proof && proof->awaitsConfirmation)
      return fmt::format("{} rests on {} alone", equationText(premises.stamps, false, length, range), proof->by);
  }
  return {};
}

std::string confirmationText(const Premises& premises) {
  std::optional<int> last;
  for (const auto& [length, range] : premises.values) {
    const std::optional<Proof> proof = proofOfValue(premises.stamps, length, range);
    if (proof && length == 1) continue;  // it holds by definition, so no search is on record
    if (!proof || proof->confirmedBy != sources::own.name) {
      return last ? fmt::format("this program's own exhaustive searches confirm the values up to length {}", *last)
                  : "";
    }
    last = length;
  }
  return last ? "this program's own exhaustive searches confirm what is assumed" : "";
}

std::string creditText(const Proof& proof) {
  return proof.by + (proof.confirmedBy.empty() ? "" : ", and again by " + proof.confirmedBy) +
         (proof.awaitsConfirmation ? "; it awaits independent confirmation" : "");
}

// How the greatest range that a search found compares with the table.
std::string recordOf(const Problem& problem, bool restricted, int range) {
  const Result known = knownResult(problem.stamps, problem.length, restricted).value_or(Result());
  if (!known.proof) return "no earlier proof is on record here, so it awaits independent confirmation";
  if (known.best.range != range)
    return fmt::format("it DIFFERS from {}, as proven by {}", known.best.range, known.proof->by);
  return "on record as proven by " + creditText(*known.proof);
}

std::string hintAtUnrestricted(const Problem& problem, int range) {
  const std::int64_t greater = bestBases(problem.stamps, false)->of(problem.length).range;
  if (greater <= range) return {};
  return fmt::format("a basis that is not restricted reaches {}: see 'postage best {}{} --unrestricted'", greater,
                     problem.length, wordsFor(problem.stamps).option);
}

Statement statementOfBasis(const KnownBasis& known, int stamps) {
  const bool isExact = !known.isGuarantee || known.isRestrictedWith(stamps);
  Statement statement{fmt::format("length {} ({} with the 0), range {}{}{}{}", known.length(),
                                  counted(known.length() + 1, "element"), isExact ? "" : "at least ", known.range,
                                  known.isRestrictedWith(stamps) ? ", restricted" : "", wordsFor(stamps).clause),
                      "from " + known.source};
  if (known.isGuarantee)
    statement.detail += "; the range is a guarantee of the construction, too great to compute here";
  statement.premises.stamps = stamps;
  return statement;
}

std::string assumptionsText(const Premises& premises) {
  std::vector<std::string> values;
  for (const auto& [length, range] : premises.values) {
    values.push_back(equationText(premises.stamps, false, length, range) +
                     (premises.given.contains(length) ? originOfGiven(premises.stamps, length, range) : ""));
  }
  return values.empty() ? "no published value" : fmt::format("{}", fmt::join(values, ", "));
}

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

bool hasImpossibleRange(const Problem& problem) { return problem.range.value_or(0) % problem.stamps != 0; }

Statement statementOfBases(const Plan& plan, const Progress& progress) {
  const Problem& problem = plan.problem;
  const bool restricted = traitsOf(problem).isRestricted;
  const std::string bases = counted(progress.basisCount, restricted ? "restricted basis" : "basis");
  Statement statement{problem.range
                          ? fmt::format("{} of length {} and range {}{}", bases, problem.length, *problem.range,
                                        wordsFor(problem.stamps).clause)
                          : equationText(problem.stamps, restricted, problem.length, progress.range.value_or(0)) +
                                ", reached by " + bases,
                      "", true, kBySearch, premisesOf(plan)};
  if (progress.range) {
    statement.detail = fmt::format("{} after the 0; all of 0..{} are sums of {}, and {} is the first gap",
                                   counted(problem.length, "element"), *progress.range, wordsFor(problem.stamps).terms,
                                   *progress.range + 1);
  }
  if (!progress.range && problem.minRange > 0)
    statement.result = fmt::format("no basis of length {} reaches {}{}", problem.length, problem.minRange,
                                   wordsFor(problem.stamps).clause);
  if (progress.range && !problem.range) {
    statement.standing += "; " + recordOf(problem, restricted, *progress.range);
    if (restricted) statement.hint = hintAtUnrestricted(problem, *progress.range);
  }
  if (hasImpossibleRange(problem))
    statement.standing = whyNotRestrictedRange(problem.range.value_or(0), problem.stamps);
  return statement;
}

}  // namespace

std::string rangeSymbol(int stamps, bool restricted) { return fmt::format("n{}{}", stamps, restricted ? "*" : ""); }

Premises premisesOf(const Plan& plan) {
  if (hasImpossibleRange(plan.problem)) return {{}, {}, plan.problem.stamps};
  return {plan.assumptions, plan.problem.given, plan.problem.stamps};
}

bool isExhaustive(const Problem& problem) { return problem.blocks == 0 || problem.length <= kLongestExhaustiveStep; }

Statement statementOf(const SearchHeader& header, const Progress& progress) {
  const Problem& problem = header.plan.problem;
  if (problem.kind == ProblemKind::kPreambles && header.shard.count == 1) {
    const bool proven = isExhaustive(problem);
    return {familiesText(header, progress), "", proven, proven ? kBySearch : "the best found; not proven best"};
  }
  if (needsJoin(header)) return statementOfBases(header.plan, progress);
  const bool isWhole = header.shard.count == 1;
  return {counted(progress.found, "prefix") + ": " + describe(problem, header.shard), "", isWhole,
          isWhole ? kBySearch : "only one shard's part of the result", premisesOf(header.plan)};
}

Statement statementOfBest(const KnownBasis& known, int stamps, bool restricted) {
  Statement statement = statementOfBasis(known, stamps);
  const std::optional<Proof> proof = knownResult(stamps, known.length(), restricted).value_or(Result()).proof;
  const char* among = restricted ? " among restricted bases" : "";
  statement.standing = fmt::format("the best known here{}; not proven extremal", among);
  if (!proof) return statement;
  statement.proven = true;
  statement.standing = fmt::format("proven extremal{}, by {}", among, creditText(*proof));
  statement.premises.values = proof->assumes;
  return statement;
}

Statement statementOfCover(const Cover& cover, std::int64_t range, int stamps, bool restricted,
                           const Constraints& constraints) {
  Statement statement = statementOfBasis(cover.known, stamps);
  if (restricted && stamps == 2) {
    statement.detail += fmt::format("; as an array it has aperture {}, {} and {}", range / 2,
                                    counted(cover.known.length() + 1, "sensor"),
                                    counted(unitStepsOf(cover.known.narrowed()), "unit step"));
  }
  if (cover.wider) {
    statement.hint = fmt::format("a slightly wider one is shorter: length {} reaches exactly {}", cover.wider->length(),
                                 cover.wider->range);
  }
  const std::string task = restricted ? fmt::format("for a restricted basis of range exactly {}{}", range,
                                                    constraints == Constraints() ? "" : " under the constraints")
                                      : fmt::format("to cover 0..{}", range);
  const std::string method = creditText(cover.proof);
  statement.proven = cover.known.length() == cover.leastLength;
  statement.standing = statement.proven ? fmt::format("proven the least length {}, by {}", task, method)
                                        : fmt::format("the least length known here {}; none is under {}, by {}", task,
                                                      cover.leastLength, method);
  statement.premises.values = cover.proof.assumes;
  return statement;
}

Statement statementOfTable(int stamps, bool restricted, bool bestKnown) {
  const std::string among =
      (restricted ? "restricted bases, whose range is " + wordsFor(stamps).times + " their last element"
                  : "all bases") +
      wordsFor(stamps).clause;
  const Premises none{{}, {}, stamps};
  if (!bestKnown) return {"the greatest range among " + among, "", true, kBySearch, none};
  return {"the best known range among " + among, "", false,
          "a range is extremal among those only where it is marked as proven", none};
}

std::vector<std::string> statementOfGrid(const std::vector<TableResult>& tables, bool restricted, bool bestKnown) {
  std::vector<std::string> lines{
      fmt::format("the {} range among {} bases, by stamps h and length k, which does not count the 0",
                  bestKnown ? "best known" : "greatest", restricted ? "restricted" : "all"),
      tables[0].parts.standing};
  for (const TableResult& table : tables) {
    const Stated::Parts& parts = table.parts;
    for (const std::string& line :
         {parts.detail, table.assumes.empty() ? "" : "assumes " + parts.assumes, parts.doubt}) {
      if (!line.empty()) lines.push_back(fmt::format("for {}: {}", counted(table.stamps, "stamp"), line));
    }
  }
  return lines;
}

std::string recordText(int length, int stamps, bool restricted) {
  if (restricted) return "the best known restricted range";
  const std::optional<Proof> proof = knownResult(stamps, length, false).value_or(Result()).proof;
  if (!proof) return "the best known range";
  return fmt::format("the best possible range {}({}){}", rangeSymbol(stamps, false), length,
                     proof->awaitsConfirmation ? " (by one search)" : "");
}

Stated stated(const Premises& premises) {
  Stated result;
  result.stamps = premises.stamps;
  for (const auto& [length, range] : premises.values)
    result.assumes.push_back({length, range, premises.given.contains(length)});
  result.parts.assumes = assumptionsText(premises);
  result.parts.doubt = doubtText(premises);
  result.parts.confirmed = confirmationText(premises);
  return result;
}

Stated stated(const Statement& statement) {
  Stated result = stated(statement.premises);
  Stated::Parts& parts = result.parts;
  parts = {statement.result, statement.detail, statement.standing, parts.assumes,
           parts.doubt,      parts.confirmed,  statement.hint};
  result.statement = {parts.result, parts.detail,    parts.standing, "assumes " + parts.assumes,
                      parts.doubt,  parts.confirmed, parts.note};
  std::erase(result.statement, "");
  return result;
}

}  // namespace postage::api
