#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "rules/core/core_rules.hpp"

namespace rigcheck {

/// What the core rules read, and where they report. A rule reports at a JSON value, so that it spends nothing on
/// pointers until there is a fault.
class CoreContext : public CoreInput {
 public:
  CoreContext(const CoreInput& input, Findings& findings)
      : CoreInput(input), root(input.document.root()), findings_(findings) {}

  /// `at` is a value of the asset. The result can be amended until the next call.
  template <typename... Arguments>
  Finding& report(Code code, JsonRef at, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    return report_text(code, at, fmt::format(message, std::forward<Arguments>(arguments)...));
  }

  /// Gives each finding its pointer.
  void finish();

  /// The object that an index in the JSON names in a top-level list, if there is one.
  [[nodiscard]] JsonRef follow(std::string_view list, JsonRef index) const;
  /// `node "Hand"`, for an index into the top-level list "nodes".
  [[nodiscard]] std::string label_of(std::string_view list, std::size_t index) const;

  const JsonRef root;

 private:
  Finding& report_text(Code code, JsonRef at, std::string message);
  /// Forgets the place of the last finding, if that is not kept.
  void settle();

  Findings& findings_;
  std::vector<std::size_t> reported_;  ///< Positions in `findings_`.
  std::vector<JsonRef> places_;        ///< Of each of those.
};

}  // namespace rigcheck
