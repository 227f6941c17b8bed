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

/// The context holds what a rule reads, and takes what it reports. A rule that reads JSON reports at a JSON value, so
/// that it spends nothing on pointers until there is a fault. A rule cannot see what other rules have found.
class RuleContext {
 public:
  RuleContext(const Analysis& asset, const RuleOptions& given, Findings& findings)
      : analysis(asset),
        options(given),
        document(asset.document),
        registry(*asset.registry),
        schema(asset.schema),
        tree(asset.tree()),
        rig(asset.rig),
        rest(asset.rest),
        root(document.root()),
        findings_(findings) {}

  /// Reports at `at`, which is a value in the asset's JSON. The result can be amended until the next call.
  template <typename... Arguments>
  Finding& report(Code code, JsonRef at, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    return report_text(code, at, fmt::format(message, std::forward<Arguments>(arguments)...));
  }

  /// Reports at a JSON pointer. The result can be amended until the next call.
  Finding& add(Code code, std::string pointer, std::string message);
  /// Works out the pointer of each finding that was reported at a JSON value. Call it once, after the last rule.
  void finish();

  /// Gives the object that `index` names in the top-level list `list`, or an absent value if there is none.
  [[nodiscard]] JsonRef follow(std::string_view list, JsonRef index) const;
  /// Gives a label such as `node "Hand"` for an entry of a top-level list such as "nodes".
  [[nodiscard]] std::string label_of(std::string_view list, std::size_t index) const;

  const Analysis& analysis;
  const RuleOptions& options;
  const Document& document;
  const SchemaRegistry& registry;
  const SchemaResult& schema;
  const NodeTree& tree;
  const OnDemand<Rig>& rig;
  const OnDemand<Pose>& rest;
  const JsonRef root;

 private:
  Finding& report_text(Code code, JsonRef at, std::string message);
  /// Forgets the place of the last finding, if the collector has not kept that finding.
  void settle();

  Findings& findings_;
  std::vector<std::size_t> reported_;  ///< These are the positions in `findings_` that still need a pointer.
  std::vector<JsonRef> places_;        ///< Holds the JSON value for each entry of `reported_`.
};

}  // namespace rigcheck
