#include "analysis/data/influences.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <unordered_map>

#include "analysis/data/scan_kernels.hpp"
#include "base/limits.hpp"
#include "gltf/views/attribute_formats.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kSetSize = 4;

/// Lists the accessors of a primitive's skin: the joints and the weights of set 0, then those of set 1, and so on.
using SkinAccessors = std::vector<std::size_t>;

struct VertexLoss {
  double share = 0;
  std::size_t vertex = 0;
  std::size_t strongest_slot = 0;  ///< Slots count through the weights of all the sets.
  std::size_t primitive = 0;
};

/// Keeps the list to the vertices that lose most, worst first. Of equals, the earlier comes first.
void keep_if_among_worst(std::vector<VertexLoss>& worst, const VertexLoss& loss) {
  if (worst.size() == limits::kSampledVertices && loss.share <= worst.back().share) return;
  worst.insert(std::ranges::upper_bound(worst, loss.share, std::greater(), &VertexLoss::share), loss);
  if (worst.size() > limits::kSampledVertices) worst.pop_back();
}

/// Holds what was counted in the weights of one primitive.
struct WeightCounts {
  std::size_t most = 0;
  std::size_t vertices = 0;
  std::size_t losing = 0;
  std::size_t losing_stronger = 0;
  double total_share = 0;
  std::vector<VertexLoss> worst;

  /// The weights are finite and not negative. They may be left in another order.
  void add_vertex(std::span<float> weights, std::size_t limit) {
    const std::size_t vertex = vertices++;
    const auto is_influence = [](float weight) { return weight > 0; };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(weights, is_influence));
    most = std::max(most, count);
    const std::span<float> read = weights.first((limit + kSetSize - 1) / kSetSize * kSetSize);
    if (limit == 0 || (count <= limit && std::ranges::none_of(weights.subspan(read.size()), is_influence))) return;

    const auto strongest_slot = static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
    if (read.size() > limit) std::ranges::sort(read, std::greater());
    const std::span<float> kept = weights.first(limit);
    const std::span<float> lost = weights.subspan(limit);
    const double lost_weight = std::accumulate(lost.begin(), lost.end(), 0.0);
    const double share = lost_weight / std::accumulate(kept.begin(), kept.end(), lost_weight);
    ++losing;
    if (std::ranges::max(lost) > std::ranges::min(kept)) ++losing_stronger;
    total_share += share;
    keep_if_among_worst(worst, {share, vertex, strongest_slot});
  }
};

/// Copies a block of one set into `table`, which has a row of `row_size` weights for each vertex. A faulty weight,
/// which another rule reports, becomes 0.
void read_weights(const AccessorData& data, std::size_t first, std::size_t count, float* table, std::size_t row_size) {
  visit_component_type(data.format.component, [&]<typename Component>(Component /*zero*/) {
    AccessorReader reader(data);
    const auto* stored = reader.read<Component>(first, count);
    for (std::size_t i = 0; i < count * kSetSize; ++i) {
      const float weight = kernels::normalised(stored[i]);
      table[i / kSetSize * row_size + i % kSetSize] = weight > 0 && std::isfinite(weight) ? weight : 0;
    }
  });
}

class InfluenceMeter {
 public:
  InfluenceMeter(const Document& document, const DataUses& uses, const DataScans& scans, std::size_t limit)
      : document_(document),
        scans_(scans),
        limit_(limit),
        budget_(limits::kScannedBytes + limits::kScansOfAllData * document.data_size()) {
    for (const SkinUse& use : uses.skinning) {
      if (use.sets * kSetSize > limit) uses_.emplace(use.attributes.get(), &use);
    }
  }

  InfluenceSurvey run() {
    InfluenceSurvey result;
    const std::size_t meshes = uses_.empty() ? 0 : document_.root()["meshes"].size();
    for (std::size_t mesh = 0; mesh < meshes; ++mesh) {
      if (MeshInfluences found = measure_mesh(mesh); found.vertices > 0) result.meshes.push_back(std::move(found));
    }
    return result;
  }

 private:
  [[nodiscard]] const AccessorData& data_of(std::size_t accessor) const { return *document_.accessors[accessor].data; }

  /// Gives nothing unless all the sets can be read side by side.
  [[nodiscard]] std::optional<SkinAccessors> accessors_of(const SkinUse& use) const {
    SkinAccessors accessors;
    for (std::size_t set = 0; set < use.sets; ++set) {
      for (const Semantic semantic : {Semantic::joints, Semantic::weights}) {
        const JsonRef reference = semantic == Semantic::joints ? use.joints(set) : use.weights(set);
        const auto index = reference.index_below(scans_.accessors.size());
        if (!index || !scans_.accessors[*index]) return std::nullopt;
        accessors.push_back(*index);
        const AccessorData& data = data_of(*index);
        if (data.count != data_of(accessors[0]).count || attribute_format_fault(semantic, data.format, false, false))
          return std::nullopt;
      }
    }
    return accessors;
  }

  /// The scan of all data has the same budget and spends more of it. So if this one runs out, a rule has said so.
  bool can_afford(const SkinAccessors& accessors) {
    for (const std::size_t accessor : accessors) {
      const AccessorData& data = data_of(accessor);
      budget_ -= std::min(budget_, data.count * data.format.element_stride());
    }
    return budget_ > 0;
  }

  const WeightCounts& counts_of(const SkinAccessors& accessors) {
    constexpr std::size_t kBlock = 1024;
    const auto [entry, is_new] = counts_.try_emplace(accessors);
    WeightCounts& counts = entry->second;
    if (!is_new || !can_afford(accessors)) return counts;
    const std::size_t sets = accessors.size() / 2;
    const std::size_t row_size = sets * kSetSize;
    const std::size_t vertices = data_of(accessors[0]).count;
    std::vector<float> table(std::min(kBlock, vertices) * row_size);
    for (std::size_t first = 0; first < vertices; first += kBlock) {
      const std::size_t count = std::min(kBlock, vertices - first);
      for (std::size_t set = 0; set < sets; ++set)
        read_weights(data_of(accessors[2 * set + 1]), first, count, &table[set * kSetSize], row_size);
      for (std::size_t i = 0; i < count; ++i) counts.add_vertex({&table[i * row_size], row_size}, limit_);
    }
    return counts;
  }

  [[nodiscard]] std::optional<std::size_t> strongest_joint(const SkinUse& use, const VertexLoss& loss) const {
    const AccessorData& data = *document_.accessor(use.joints(loss.strongest_slot / kSetSize)).data;
    const std::size_t joint = visit_component_type(data.format.component, [&]<typename Component>(Component /*zero*/) {
      AccessorReader reader(data);
      return static_cast<std::size_t>(reader.read<Component>(loss.vertex, 1)[loss.strongest_slot % kSetSize]);
    });
    const JsonRef root = document_.root();
    return root["skins"][use.skin]["joints"][joint].index_below(root["nodes"].size());
  }

  MeshInfluences measure_mesh(std::size_t mesh) {
    const JsonRef primitives = document_.root()["meshes"][mesh]["primitives"];
    MeshInfluences result{mesh};
    std::set<SkinAccessors> seen;
    std::vector<VertexLoss> worst;
    for (std::size_t primitive = 0; primitive < primitives.size(); ++primitive) {
      const auto use = uses_.find(primitives[primitive]["attributes"].get());
      const auto accessors = use == uses_.end() ? std::nullopt : accessors_of(*use->second);
      if (!accessors || !seen.insert(*accessors).second) continue;
      const WeightCounts& counts = counts_of(*accessors);
      result.most = std::max(result.most, counts.most);
      result.vertices += counts.vertices;
      result.losing += counts.losing;
      result.losing_stronger += counts.losing_stronger;
      result.total_share += counts.total_share;
      for (VertexLoss loss : counts.worst) {
        loss.primitive = primitive;
        keep_if_among_worst(worst, loss);
      }
    }
    if (worst.empty()) return result;
    const SkinUse& use = *uses_.at(primitives[worst[0].primitive]["attributes"].get());
    result.worst = {worst[0].share, worst[0].primitive, strongest_joint(use, worst[0])};
    result.samples = samples_of(mesh, std::move(worst));
    return result;
  }

  static std::vector<VertexSample> samples_of(std::size_t mesh, std::vector<VertexLoss> losses) {
    std::ranges::sort(losses, {}, [](const VertexLoss& loss) { return std::pair(loss.primitive, loss.vertex); });
    std::vector<VertexSample> samples;
    for (const VertexLoss& loss : losses) {
      if (samples.empty() || samples.back().primitive != loss.primitive) samples.push_back({mesh, loss.primitive, {}});
      samples.back().indices.push_back(static_cast<std::uint32_t>(loss.vertex));
    }
    return samples;
  }

  const Document& document_;
  const DataScans& scans_;
  std::size_t limit_;
  std::size_t budget_;  ///< This many bytes may still be read.
  /// Each primitive that has room for more weights than the limit is listed under its attributes.
  std::unordered_map<const Json*, const SkinUse*> uses_;
  std::map<SkinAccessors, WeightCounts> counts_;
};

}  // namespace

InfluenceSurvey measure_influences(const Document& document, const DataUses& uses, const DataScans& scans,
                                   std::size_t limit) {
  return InfluenceMeter(document, uses, scans, limit).run();
}

}  // namespace rigcheck
