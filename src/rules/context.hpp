#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "rules/table.hpp"

namespace rigcheck {

/// What a rule reads, and where it reports. A rule that reads JSON reports at a JSON value, so that it spends nothing
/// on pointers until there is a fault. A rule cannot see what other rules have found.
class RuleContext {
 public:
  RuleContext(const Analysis& asset, const RuleOptions& given, Findings& findings)
      : analysis(asset),
        options(given),
        document(asset.document()),
        registry(asset.registry()),
        schema(asset.schema()),
        tree(asset.tree()),
        root(document.root()),
        findings_(findings) {}

  /// `at` is a value of the asset. The result can be amended until the next call.
  template <typename... Arguments>
  Finding& report(Code code, JsonRef at, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    return report_text(code, at, fmt::format(message, std::forward<Arguments>(arguments)...));
  }

  /// Reports at a JSON pointer. The result can be amended until the next call.
  Finding& add(Code code, std::string pointer, std::string message);
  /// Gives each finding its pointer.
  void finish();

  /// The object that an index in the JSON names in a top-level list, if there is one.
  [[nodiscard]] JsonRef follow(std::string_view list, JsonRef index) const;
  /// `node "Hand"`, for an index into the top-level list "nodes".
  [[nodiscard]] std::string label_of(std::string_view list, std::size_t index) const;

  [[nodiscard]] const Rig& rig() const { return analysis.rig(); }
  [[nodiscard]] const Pose& rest() const { return analysis.rest(); }

  const Analysis& analysis;
  const RuleOptions& options;
  const Document& document;
  const SchemaRegistry& registry;
  const SchemaResult& schema;
  const NodeTree& tree;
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
