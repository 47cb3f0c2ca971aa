#include "cli/output/statement.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/output/families.h"
#include "cli/output/text.h"
#include "engine/basis/published.h"
#include "engine/basis/published_stamps.h"
#include "engine/kinds/kind.h"

namespace postage::cli {
namespace {

constexpr const char* kBySearch = "proven by exhaustive search";

std::string equationText(int stamps, bool restricted, int length, int range) {
  return fmt::format("{}({}) = {}", rangeSymbol(stamps, restricted), length, range);
}

std::string forStamps(int stamps) { return stamps == 2 ? "" : fmt::format(", for {} stamps", stamps); }

std::string originOfGiven(int length, int value) {
  const std::optional<int> published = publishedN2(length);
  if (!published) return " (given, not published)";
  return *published == value ? " (given, as published)" : fmt::format(" (given; {} is published)", *published);
}

std::string doubtText(const Premises& premises) {
  if (premises.stamps == 2) return {};
  for (const auto& [length, range] : premises.values) {
    const std::optional<PublishedBasis> published = publishedBasis(premises.stamps, length);
    if (published && published->isSelfPublished)
      return fmt::format("{} rests on one self-published computation, by {}",
                         equationText(premises.stamps, false, length, range), published->source);
  }
  return {};
}

// Said only with n2(24), the costliest value.
std::string confirmationText(const Premises& premises) {
  if (premises.stamps != 2) return {};
  const auto last = premises.values.find(kLastConfirmedN2);
  if (last == premises.values.end() || last->second != publishedN2(kLastConfirmedN2)) return {};
  return fmt::format("this program's own exhaustive searches confirm the published n2 at every length up to {}",
                     kLastConfirmedN2);
}

std::string methodText(const Proof& proof, int stamps, bool restricted) {
  switch (proof.method) {
    case Proof::Method::kCounting:
      return stamps == 2 ? "the count of pairs" : "the count of sums";
    case Proof::Method::kPublishedSearch:
      if (stamps != 2) return proof.source;
      return restricted ? "Kohonen's exhaustive searches (OEIS A006638)"
                        : "the published exhaustive searches (OEIS A001212)";
    case Proof::Method::kRecordedSearch:
      if (stamps != 2) return "this program's exhaustive search, which awaits independent confirmation";
      return "this program's exhaustive searches, which share a kernel and await independent confirmation";
    case Proof::Method::kSearchJustNow:
      return "an exhaustive search just now";
  }
  throw std::logic_error("a proof without a method");
}

Statement statementOfBasis(const WideBasis& known, int stamps) {
  const bool isExact = !known.isGuarantee || known.isRestrictedWith(stamps);
  Statement statement{fmt::format("length {} ({} with the 0), range {}{}{}{}", known.length(),
                                  counted(known.length() + 1, "element"), isExact ? "" : "at least ", known.range,
                                  known.isRestrictedWith(stamps) ? ", restricted" : "", forStamps(stamps)),
                      "from " + known.source};
  if (known.isGuarantee)
    statement.detail += "; the range is a guarantee of the construction, too great to compute here";
  statement.premises.stamps = stamps;
  return statement;
}

bool hasImpossibleRange(const Problem& problem) { return problem.range.value_or(0) % problem.stamps != 0; }

Statement statementOfBases(const Plan& plan, const Progress& progress) {
  const Problem& problem = plan.problem;
  const bool restricted = traitsOf(problem).isRestricted;
  const std::string bases = counted(progress.basisCount, restricted ? "restricted basis" : "basis");
  Statement statement{problem.range
                          ? fmt::format("{} of length {} and range {}{}", bases, problem.length, *problem.range,
                                        forStamps(problem.stamps))
                          : equationText(problem.stamps, restricted, problem.length, progress.range.value_or(0)) +
                                ", reached by " + bases,
                      "", true, kBySearch, premisesOf(plan)};
  if (progress.range) {
    statement.detail = fmt::format(
        "{} after the 0; all of 0..{} are sums of {}, and {} is the first gap", counted(problem.length, "element"),
        *progress.range, problem.stamps == 2 ? "two" : fmt::format("up to {}", problem.stamps), *progress.range + 1);
  }
  if (hasImpossibleRange(problem))
    statement.standing = whyNotRestrictedRange(problem.range.value_or(0), problem.stamps);
  return statement;
}

}  // namespace

std::string rangeSymbol(int stamps, bool restricted) { return fmt::format("n{}{}", stamps, restricted ? "*" : ""); }

Premises premisesOf(const Plan& plan) {
  if (hasImpossibleRange(plan.problem)) return {};
  return {plan.assumptions, plan.problem.given, plan.problem.stamps};
}

std::string assumptionsText(const Premises& premises) {
  std::vector<std::string> values;
  for (const auto& [length, range] : premises.values) {
    values.push_back(equationText(premises.stamps, false, length, range) +
                     (premises.given.contains(length) ? originOfGiven(length, range) : ""));
  }
  return values.empty() ? "no published value" : fmt::format("{}", fmt::join(values, ", "));
}

std::vector<PremiseRemark> remarksOn(const Premises& premises) {
  std::vector<PremiseRemark> remarks{{"doubt", doubtText(premises)}, {"confirmed", confirmationText(premises)}};
  std::erase_if(remarks, [](const PremiseRemark& remark) { return remark.text.empty(); });
  return remarks;
}

std::vector<std::string> linesOf(const Premises& premises) {
  std::vector<std::string> lines{"assumes " + assumptionsText(premises)};
  for (const PremiseRemark& remark : remarksOn(premises)) lines.push_back(remark.text);
  return lines;
}

std::vector<std::string> Statement::lines() const {
  std::vector<std::string> all = linesOf(premises);
  all.insert(all.begin(), {result, detail, standing});
  std::erase(all, "");
  return all;
}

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

Statement statementOfBest(const WideBasis& known, int stamps, bool restricted) {
  Statement statement = statementOfBasis(known, stamps);
  const std::optional<ProvenRange> proven = provenRange(known.length(), restricted, stamps);
  const char* among = restricted ? " among restricted bases" : "";
  statement.standing = fmt::format("the best known here{}; not proven extremal", among);
  if (!proven || proven->range != known.range) return statement;
  statement.proven = true;
  statement.standing = fmt::format("proven extremal{}, by {}", among, methodText(proven->proof, stamps, restricted));
  statement.premises.values = proven->proof.assumes;
  return statement;
}

Statement statementOfCover(const WideCover& cover, std::int64_t range, int stamps, bool restricted) {
  Statement statement = statementOfBasis(cover.known, stamps);
  const std::string task = restricted ? fmt::format("for a restricted basis of range exactly {}", range)
                                      : fmt::format("to cover 0..{}", range);
  const std::string method = methodText(cover.proof, stamps, restricted);
  statement.proven = cover.known.length() == cover.leastLength;
  statement.standing = statement.proven ? fmt::format("proven the least length {}, by {}", task, method)
                                        : fmt::format("the least length known here {}; none is under {}, by {}", task,
                                                      cover.leastLength, method);
  statement.premises.values = cover.proof.assumes;
  return statement;
}

Statement statementOfTable(int stamps, bool restricted, bool bestKnown) {
  const std::string times = stamps == 2 ? "twice" : fmt::format("{} times", stamps);
  const std::string among =
      (restricted ? "restricted bases, whose range is " + times + " their last element" : "all bases") +
      forStamps(stamps);
  const Premises none{{}, {}, stamps};
  if (!bestKnown) return {"the greatest range among " + among, "", true, kBySearch, none};
  return {"the best known range among " + among, "", false,
          "a range is extremal among those only where it is marked as proven", none};
}

std::string recordText(int length, int stamps, bool restricted) {
  if (restricted) return "the best known restricted range";
  if (!publishedRange(stamps, length)) return "the best known range";
  return fmt::format("the best possible range {}({}){}", rangeSymbol(stamps, false), length,
                     stamps == 2 && length <= kLastConfirmedN2 ? "" : " (as published)");
}

void printStatementLines(const std::vector<std::string>& lines, const Options& options, bool isBare) {
  for (const std::string& line : lines) {
    if (options.format == Format::kText && !isBare) {
      print("# " + line + "\n");
    } else if (!options.quiet) {
      tell(line);
    }
  }
}

void printStatement(const Statement& statement, const Options& options, bool isBare) {
  printStatementLines(statement.lines(), options, isBare);
}

void printPremises(const Premises& premises) {
  print(fmt::format("assumes    {}\n", assumptionsText(premises)));
  for (const auto& [label, text] : remarksOn(premises)) print(fmt::format("{:11}{}\n", label, text));
}

Json keysOf(const Premises& premises) {
  Json assumes = Json::array();
  for (const auto& [length, range] : premises.values) {
    assumes.push_back({{"length", length}, {premises.stamps == 2 ? "n2" : "range", range}});
    if (premises.given.contains(length)) assumes.back()["given"] = true;
  }
  return {{"assumes", assumes}};
}

Json keysOf(const Statement& statement) {
  Json keys = keysOf(statement.premises);
  keys["statement"] = statement.lines();
  return keys;
}

}  // namespace postage::cli
