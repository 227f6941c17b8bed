#include "ops/validate.hpp"

#include "import/bvh/capture.hpp"
#include "ops/repairs/table.hpp"

namespace rigcheck {

Validation validate(SharedBytes bytes, const Path& path, const ValidateOptions& options, const Host& host) {
  const AssetRules& rules = options.rules;
  CheckOptions check{rules.root, {rules.policy.required_extensions()}, rules.schemas};
  check.container = options.container;
  check.rules.loop_patterns = rules.policy.loop_patterns();
  check.rules.targets = rules.policy.targets();
  check.sieve.grade = [&](const Finding& finding) { return rules.policy.grade(finding); };
  // The findings that a baseline accepts must not crowd out the new ones.
  if (rules.baseline) check.sieve.room += rules.baseline->known_count(path);
  if (options.is_for_baseline) check.sieve.room = limits::kFindingsToAccept;

  CheckedAsset asset = check_asset(std::move(bytes), path, check, host);
  mark_repairs(*asset.analysis, asset.findings.items());
  AssetReport report = make_report(asset);
  if (rules.baseline) report.baselined = rules.baseline->remove_known(path, report.findings);
  if (const auto& capture = asset.analysis->capture) {
    if (!capture->file && count_by_severity(report.findings).front() == 0)
      report.unchecked.insert("files that cannot be read as BVH");
  } else if (!asset.document().root() && report.findings.empty()) {
    report.unchecked.insert("files that cannot be read as glTF");
  }
  if (!options.is_for_baseline) report.judge(rules.policy);
  return {std::move(asset), std::move(report)};
}

}  // namespace rigcheck
