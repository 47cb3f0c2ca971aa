#include "engine/audit/audit.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/kinds/kind.h"

namespace postage {
namespace {

using std::to_string;

void listUnits(Basis& prefix, int unitLength, const Checks& checks, std::vector<Basis>& units) {
  if (!checks.meetsGoalSoFar(prefix)) return;
  if (lengthOf(prefix) == unitLength) return units.push_back(prefix);
  for (int next = prefix.back() + 1, range = checks.rangesOf(prefix).back(); next <= range + 1; ++next) {
    prefix.push_back(next);
    listUnits(prefix, unitLength, checks, units);
    prefix.pop_back();
  }
}

void auditCoverage(const Plan& plan, const Checks& checks, const Claims& claims, const std::vector<UnitRecord>& units,
                   Faults& faults) {
  std::vector<Basis> expected;
  Basis root{0};
  listUnits(root, plan.unitLength, checks, expected);
  const std::vector<Unit> cut = cutIntoUnits(plan.goal, plan.unitLength);
  if (!std::ranges::equal(cut, expected, {}, &Unit::prefix))
    return faults.add("this build cuts the tree into other units");

  std::set<int> left;
  for (const Unit& unit : unitsOfShard(cut, claims.shard)) left.insert(unit.id);
  const bool claimsAll = claims.joined || claims.unitsFinished >= std::ssize(left);
  for (const UnitRecord& record : units) {
    const std::string unit = "unit " + to_string(record.unit.id);
    if (left.erase(record.unit.id) == 0) {
      faults.add(unit + " is not part of this search");
    } else if (record.unit.prefix != expected[record.unit.id]) {
      faults.add(unit + " has the prefix " + spelled(record.unit.prefix) + ", not " +
                 spelled(expected[record.unit.id]));
    } else if (record.nodes != totalOf(record.nodesByLength)) {
      faults.add(unit + " has a node count that is not the sum of its counts by length");
    }
  }
  if (claimsAll) {
    for (const int id : left) faults.add("unit " + to_string(id) + " " + spelled(expected[id]) + " is missing");
  } else if (claims.unitsFinished != std::ssize(units)) {
    faults.add("units are missing or added: " + to_string(claims.unitsFinished) + " were finished, but " +
               to_string(units.size()) + " are recorded");
  }
}

std::string faultOf(const PrefixRecord& prefix, const Plan& plan, const Checks& checks, const UnitRecord* unit) {
  const Basis& elements = prefix.elements;
  if (!checks.isPlausible(elements, plan.goal.length)) return "is not an increasing list of the right length";
  if (!checks.meetsGoalSoFar(elements)) return "is not admissible, or misses a bound";
  if (std::string fault = checks.faultOfFind(elements); !fault.empty()) return fault;
  if (prefix.length != lengthOf(elements) || prefix.last != elements.back() ||
      prefix.range != checks.rangesOf(elements).back()) {
    return "does not have its stored length, last element or range";
  }
  if (unit == nullptr) return "belongs to no finished unit";
  if (std::ranges::mismatch(unit->unit.prefix, elements).in1 != unit->unit.prefix.end()) return "lies outside its unit";
  return {};
}

void auditPrefixes(const Plan& plan, const Checks& checks, const std::vector<UnitRecord>& units,
                   const SearchRecord& record, const StopFlag& stop, Faults& faults) {
  std::map<int, Fingerprint> stored;
  Basis previous;
  record.forEachPrefixRecord(std::nullopt, [&](const PrefixRecord& prefix) {
    throwIfStopped(stop);
    const auto unit = std::ranges::lower_bound(units, prefix.unit, {}, [](const UnitRecord& u) { return u.unit.id; });
    std::string fault =
        faultOf(prefix, plan, checks, unit != units.end() && unit->unit.id == prefix.unit ? &*unit : nullptr);
    if (fault.empty() && prefix.elements <= previous) fault = "is repeated or out of order";
    if (fault.empty()) previous = prefix.elements;
    if (!fault.empty())
      faults.add("prefix " + spelled(prefix.elements) + " of unit " + to_string(prefix.unit) + " " + fault);
    stored[prefix.unit].add(prefix.elements);
  });
  for (const UnitRecord& unit : units) {
    const Fingerprint has = stored[unit.unit.id];
    if (!storesPrefixes(plan.problem) || has == unit.finds) continue;
    const std::string name = "unit " + to_string(unit.unit.id);
    faults.add(has.count == unit.finds.count
                   ? "a prefix of " + name + " was altered: the checksum differs"
                   : "a prefix is missing or added: " + name + " found " + to_string(unit.finds.count) + ", but " +
                         to_string(has.count) + " are stored");
  }
}

std::string faultOf(const BasisRecord& basis, const Plan& plan, const Checks& checks, const Claims& claims) {
  const Basis& elements = basis.elements;
  if (!checks.isPlausible(elements, basisLengthOf(plan.problem)))
    return "is not an increasing list of the right length";
  const int range = checks.rangesOf(elements).back();
  if (range != (claims.joined ? claims.range : claims.join.range))
    return "has range " + to_string(range) + ", which is not the result's";
  if (std::string fault = checks.faultOfBasis(elements, range); !fault.empty()) return fault;
  const bool symmetric =
      std::ranges::all_of(elements, [&](int a) { return std::ranges::count(elements, elements.back() - a) > 0; });
  if (basis.length != lengthOf(elements) || basis.range != range || basis.symmetric != symmetric) {
    return "does not have its stored length, range or symmetry";
  }
  return {};
}

void auditBases(const Plan& plan, const Checks& checks, const Claims& claims, const SearchRecord& record, int threads,
                const StopFlag& stop, Faults& faults) {
  Fingerprint stored;
  record.forEachBasisRecord([&](const BasisRecord& basis) {
    throwIfStopped(stop);
    if (const std::string fault = faultOf(basis, plan, checks, claims); !fault.empty()) {
      faults.add("basis " + spelled(basis.elements) + " " + fault);
    }
    stored.add(basis.elements);
  });
  if (faults.count() > 0 || !(claims.joined || claims.join.range)) return;
  if (plan.problem.countOnly) stored += claims.join.bases;

  JoinPosition end;
  JoinJob job{.from = {}, .threads = threads, .onPiece = [&](const Piece& piece) {
                end = piece.after;
                return true;
              }};
  if (!claims.joined) job.until = claims.join;
  const PrefixSource prefixes = [&](const BasisVisitor& visit) {
    record.forEachPrefixRecord(std::nullopt, [&](const PrefixRecord& prefix) { visit(prefix.elements); });
  };
  runJoin(plan, inChunks(prefixes), job, stop);
  if (claims.joined && (end.bases.count > 0 ? end.range != claims.range : claims.range.has_value())) {
    faults.add("the stored range is not that of the bases that the join gives");
  }
  if (claims.joined && end.bases.count == 0 && checks.mustFindBasis()) {
    faults.add("no basis reaches the start value, though one is known to");
  }
  if (end.bases != stored) {
    faults.add("a basis is missing, added or altered: the join gives " + to_string(end.bases.count) + ", and " +
               to_string(stored.count) + " are stored");
  } else if (claims.join.range && stored != claims.join.bases) {
    faults.add("the stored number or checksum of the bases was altered");
  }
}

}  // namespace

void auditRecord(const Plan& plan, const Claims& claims, const SearchRecord& record, const StopFlag& stop,
                 Faults& faults, int threads) {
  const std::vector<UnitRecord> units = record.units();
  const std::unique_ptr<Checks> checks = kindOf(plan.problem).makeChecks(plan);
  auditCoverage(plan, *checks, claims, units, faults);
  auditPrefixes(plan, *checks, units, record, stop, faults);
  auditBases(plan, *checks, claims, record, threads, stop, faults);
}

}  // namespace postage
