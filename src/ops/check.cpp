#include "ops/check.hpp"

#include "analysis/data/data_scans.hpp"
#include "base/threads.hpp"
#include "gltf/views/subjects.hpp"
#include "import/bvh/capture.hpp"
#include "rig/rig.hpp"
#include "rules/core/data/zeroed_buffers.hpp"
#include "rules/core/version.hpp"
#include "schema/checker.hpp"

namespace rigcheck {
namespace {

/// Gives each finding its subject and, in a text file, its line and column.
void locate_findings(const Analysis& analysis, Findings& findings) {
  const Document& document = analysis.document;
  if (!document.root()) return;
  Subjects subjects(document.root(), analysis.data_uses().first_users);
  std::vector<std::string_view> pointers;
  for (Finding& finding : findings.items()) {
    if (finding.subject.empty()) finding.subject = subjects.of(finding.pointer);
    pointers.emplace_back(finding.pointer);
  }
  if (document.container != Container::text) return;
  const auto offsets = find_offsets(document.json_text, pointers);
  const auto positions = find_positions(document.json_text, offsets);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    Finding& finding = findings.items()[i];
    finding.position = positions[i];
    if (!finding.pointer.empty()) finding.excerpt = excerpt_at(document.json_text, offsets[i]);
  }
}

/// Checks the schemas, while any other thread starts on what the rules will ask for.
void check_shape(Analysis& analysis, bool has_rules, Findings& findings) {
  run_each(2, analysis.threads, [&](std::size_t job) {
    if (job == 0) {
      analysis.schema = check_schemas(analysis.document.root(), *analysis.registry, findings);
    } else {
      static_cast<void>(analysis.tree());
      static_cast<void>(analysis.data_uses());
      if (has_rules) static_cast<void>(analysis.data_scans());
    }
  });
}

/// The rules are about glTF, so a BVH file has only the findings of its reader.
CheckedAsset check_capture(SharedBytes file, const Path& path, const CheckOptions& options, const Host& host) {
  Findings findings(options.sieve);
  auto capture = std::make_shared<const Capture>(read_capture(file.bytes(), findings));
  findings.fold_and_sort();
  Document document;
  document.path = path;
  document.file = std::move(file);
  return {std::make_unique<const Analysis>(std::move(document), built_in_schemas(), false, host.threads,
                                           std::move(capture)),
          std::move(findings)};
}

}  // namespace

const Rig& CheckedAsset::rig() const {
  return analysis->rig();
}

CheckedAsset check_asset(SharedBytes file, const Path& path, const CheckOptions& options, const Host& host) {
  if (!options.container && is_bvh(file.bytes(), path)) return check_capture(std::move(file), path, options, host);
  Findings findings(options.sieve);
  Document document = read_document(std::move(file), path, options.root, host, findings, options.container);
  const std::shared_ptr<const SchemaRegistry> registry = options.schemas ? options.schemas : built_in_schemas();
  const bool is_version_2 = document.root() && check_version(document, findings);
  auto analysis = std::make_unique<Analysis>(std::move(document), registry, is_version_2, host.threads);
  if (is_version_2) check_shape(*analysis, !options.rule_sets.empty(), findings);
  run_rules(options.rule_sets, *analysis, options.rules, findings);
  findings.fold_and_sort();
  blame_zeroed_buffers(analysis->document, findings);
  locate_findings(*analysis, findings);
  return {std::move(analysis), std::move(findings)};
}

void require_readable(const CheckedAsset& asset) {
  const Path& path = asset.document().path;
  const Capture* capture = asset.analysis->capture.get();
  if (capture != nullptr ? !capture->file : !asset.document().root().is_object()) {
    throw FaultyAsset(ErrorCode::not_gltf,
                      path.string() + " cannot be read as " + (capture != nullptr ? "BVH" : "glTF"), path.string(),
                      {asset.findings.items().at(0)});
  }
}

}  // namespace rigcheck
