#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/text.hpp"
#include "policy/targets/profile.hpp"

namespace rigcheck {

/// Gathers the targets that have one thing to say of an asset, so that they share a finding.
class TargetList {
 public:
  void add(const Profile& target) {
    if (std::ranges::count(titles_, target.title) == 0) titles_.push_back(target.title);
  }

  [[nodiscard]] bool is_empty() const { return titles_.empty(); }
  /// Gives words such as "Bevy 0.19 and Godot 4.5".
  [[nodiscard]] std::string titles() const { return listed(titles_); }
  /// Gives the titles, followed by the form of a verb that agrees with them.
  [[nodiscard]] std::string with_verb(std::string_view singular, std::string_view plural) const {
    return titles().append(" ").append(titles_.size() == 1 ? singular : plural);
  }

 private:
  std::vector<std::string> titles_;
};

}  // namespace rigcheck
