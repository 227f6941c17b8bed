#include "support/fix_promises.hpp"

#include <set>
#include <stdexcept>

#include "findings/codes.hpp"
#include "solve/skinning.hpp"

namespace rigcheck::test {
namespace {

void require_no_new_error(const CheckedAsset& before, const CheckedAsset& after) {
  std::set<std::pair<Code, std::string>> known;
  for (const Finding& finding : before.findings.items()) known.emplace(finding.code, finding.pointer);
  for (const Finding& finding : after.findings.items()) {
    if (finding.severity == Severity::error && !known.contains({finding.code, finding.pointer}))
      throw std::logic_error("fix added an error: " + full_message(finding));
  }
}

/// Such a repair makes a value count that we could not read before, so there is no earlier place to compare with.
bool makes_a_value_count(const Change& change) {
  return change.code == Code::TYPE_MISMATCH || change.code == Code::INVALID_INDEX ||
         change.code == Code::VALUE_NOT_IN_LIST || change.code == Code::VALUE_NOT_ALLOWED;
}

void require_same_vertices(const Analysis& before, const Analysis& after) {
  if (!before.rig().gaps.empty()) return;
  // Weights that are stored in bytes may move by a step each.
  constexpr double kSteps = 0.02;
  const std::vector<Mesh>& meshes = before.rig().meshes();
  for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
    const std::vector<Primitive>& mended = after.rig().meshes().at(mesh).primitives;
    for (const Primitive& old : meshes[mesh].primitives) {
      const auto now = std::ranges::find(mended, old.index, &Primitive::index);
      if (now == mended.end()) throw std::logic_error("fix lost a primitive");
      if (meshes[mesh].instances.empty() || old.influence_sets.size() != now->influence_sets.size()) continue;
      const MeshInstance& instance = meshes[mesh].instances.front();
      if (instance.skin && !before.rig().skins[*instance.skin].is_sound) continue;
      const auto was = world_positions(before.rig(), instance, old, before.rest(), {});
      const auto is = world_positions(after.rig(), instance, *now, after.rest(), {});
      const auto stored = morphed_positions(old, {});
      const auto joints =
          instance.skin ? joint_matrices(before.rig().skins[*instance.skin], before.rest()) : std::vector<Affine>();
      for (std::size_t vertex = 0; vertex < was.size(); ++vertex) {
        const double shift = (is.at(vertex) - was[vertex]).norm();
        if (!(shift > 1e-5 * (1 + was[vertex].norm()))) continue;
        const auto explains = [&](const Affine& joint) {
          return !(shift > kSteps * (joint * stored[vertex] - was[vertex]).norm());
        };
        if (std::ranges::none_of(joints, explains)) throw std::logic_error("a safe repair moved a vertex");
      }
    }
  }
}

}  // namespace

FixResult fix_and_check(const std::string& content, const Path& name, bool allows_unsafe, const Host& host) {
  FixResult result = fix(SharedBytes(content), name, {allows_unsafe}, host);
  const std::string mended = result.content.joined();
  if (result.report.changes.empty()) {
    if (mended != content) throw std::logic_error("fix changed the bytes, and listed no change");
    return result;
  }
  const CheckedAsset before = check_asset(SharedBytes(content), name, {}, host);
  const CheckedAsset after = check_asset(SharedBytes(mended), name, {}, host);
  require_no_new_error(before, after);
  if (!allows_unsafe && std::ranges::none_of(result.report.changes, makes_a_value_count))
    require_same_vertices(*before.analysis, *after.analysis);
  const FixResult again = fix(SharedBytes(mended), name, {allows_unsafe}, host);
  if (!again.report.changes.empty())
    throw std::logic_error("a second run changed more: " + again.report.changes.front().mending.message);
  return result;
}

}  // namespace rigcheck::test
