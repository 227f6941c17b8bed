#include "ops/fix.hpp"

#include <algorithm>
#include <map>

#include "findings/codes.hpp"
#include "gltf/edit/asset_editor.hpp"
#include "ops/repairs/rounds.hpp"
#include "policy/policy.hpp"

namespace rigcheck {
namespace {

bool is_among(std::span<const Code> codes, Code code) {
  // Under a target, `validate` reports too many influences with the target's code. Here there are no targets.
  return std::ranges::count(codes, code) > 0 ||
         (code == Code::SKIN_OVER_FOUR_INFLUENCES && std::ranges::count(codes, Code::TARGET_LIMIT_EXCEEDED) > 0);
}

using Places = std::map<std::pair<Code, std::string>, std::pair<std::optional<SourcePosition>, SourceExcerpt>>;

Places places_of(const CheckedAsset& asset) {
  Places places;
  for (const Finding& finding : asset.findings.items()) {
    if (finding.position) places.try_emplace({finding.code, finding.pointer}, finding.position, finding.excerpt);
  }
  return places;
}

/// Gives the asset in the container and for the folder that were asked for. It had `own_buffers` before it was mended.
SavedAsset for_output(const CheckedAsset& mended, std::size_t own_buffers, const FixOptions& options,
                      const Host& host) {
  const Analysis& asset = *mended.analysis;
  const Document& document = asset.document;
  const Container container = options.container.value_or(document.container);
  const bool converts = container != document.container;
  SavedAsset as_it_is{{{document.file}}, {}};
  if (!options.output && !converts) return as_it_is;
  if (!asset.is_gltf || !document.glb.is_whole) {
    as_it_is.warnings.emplace_back("it cannot be read whole, so the output is a plain copy");
    return as_it_is;
  }
  const SaveOptions save{options.output.value_or(document.path), container, options.root.has_value(), !converts};
  AssetEditor editor(document, save, host.files);
  // A view that is too long would come to read what is appended.
  if (converts && std::ranges::count(mended.findings.items(), Code::BUFFER_VIEW_TOO_LONG, &Finding::code) == 0)
    editor.storage().merge_buffers_from(std::max<std::size_t>(own_buffers, 1));
  SavedAsset saved = editor.save();
  if (saved.has_new_uris && saved.warnings.empty())
    saved.warnings.emplace_back(
        "the output links to the asset's other files where they lie, so it is not whole without them");
  return converts || saved.has_new_uris ? saved : as_it_is;
}

}  // namespace

FixResult fix(SharedBytes bytes, const Path& path, const FixOptions& options, const Host& host) {
  CheckedAsset asset = check_asset(std::move(bytes), path, {options.root}, host);
  const std::size_t errors_before = count_by_severity(asset.findings.items()).front();
  const std::size_t own_buffers = asset.document().buffers.size();
  Places places = places_of(asset);
  const auto is_wanted = [&](Code code) {
    return (options.only.empty() || is_among(options.only, code)) && !is_among(options.ignore, code);
  };
  const auto allows_unsafe = [&](const Finding& finding) {
    return options.allows_unsafe || options.unsafe_at.contains({finding.code, finding.pointer});
  };
  std::vector<Change> changes = mend_in_rounds(asset, {is_wanted, allows_unsafe, options.root}, host);

  SavedAsset saved = for_output(asset, own_buffers, options, host);
  AssetReport left = make_report(asset);
  // The report names the asset that was given, so its lines have to be those of that text and not of the new one.
  for (Finding& finding : left.findings)
    std::tie(finding.position, finding.excerpt) = places[{finding.code, finding.pointer}];
  left.judge(Policy());
  return {std::move(asset),
          {std::move(changes), std::move(left), errors_before, std::move(saved.warnings)},
          std::move(saved.content)};
}

}  // namespace rigcheck
