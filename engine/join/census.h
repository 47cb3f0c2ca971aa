// The ends of a join's prefixes, in classes. A join may read its prefixes again for each of a hundred ranges, so this
// works out their first gaps once, and their candidates once for each class.
#pragma once

#include <deque>
#include <map>

#include "engine/join/matcher.h"

namespace postage {

class Census {
 public:
  using Class = std::uint32_t;

  // The ends of one chunk, ready to add.
  class Sheet {
   public:
    void add(Ends ends) { classes_.push_back(known_.try_emplace(ends, known_.size()).first->second); }

   private:
    friend class Census;
    std::map<Ends, Class> known_;
    std::vector<Class> classes_;
  };

  // To remember each prefix's class takes memory, which one range does not repay.
  explicit Census(bool remembers) : remembers_(remembers) {}

  void add(const Sheet& sheet) {
    std::vector<Class> own(sheet.known_.size());
    for (const auto& [ends, onSheet] : sheet.known_)
      own[onSheet] = known_.try_emplace(ends, known_.size()).first->second;
    counts_.resize(known_.size());
    for (const Class onSheet : sheet.classes_) {
      ++counts_[own[onSheet]];
      if (remembers_) byPosition_.push_back(own[onSheet]);
    }
  }

  [[nodiscard]] std::vector<Ends> present() const {
    std::vector<Ends> all;
    all.reserve(known_.size());
    for (const auto& entry : known_) all.push_back(entry.first);
    return all;
  }

  [[nodiscard]] bool remembers() const { return remembers_; }
  [[nodiscard]] Class classAt(std::uint64_t position) const { return byPosition_.at(position); }
  [[nodiscard]] Class classOf(Ends ends) const { return known_.at(ends); }

  // For each class.
  [[nodiscard]] std::vector<std::uint64_t> candidatesFor(const Matcher& matcher, int range) const {
    std::vector<std::uint64_t> candidates(known_.size());
    for (const auto& [ends, own] : known_) candidates[own] = matcher.candidatesFor(ends, range);
    return candidates;
  }
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }

 private:
  bool remembers_;
  std::map<Ends, Class> known_;
  std::vector<std::uint64_t> counts_;
  std::deque<Class> byPosition_;
};

}  // namespace postage
