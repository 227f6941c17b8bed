#include "rules/skin/shared_places.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "analysis/data/scan_kernels.hpp"
#include "analysis/skin/skin_vertices.hpp"
#include "base/ordered_jobs.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

/// Vertices are in one place if they fall in one cell of a grid that divides the character's size so many times.
constexpr double kCells = 50'000;
/// Weights are compared in so many steps. A smaller difference cannot open a gap that shows.
constexpr float kWeightSteps = 64;
constexpr std::size_t kBlock = 1024;
constexpr std::size_t kVerticesPerJob = 256 * kBlock;

/// Holds the cells of a block of vertices, one axis at a time, and says which of them are in the sample.
struct Cells {
  std::array<std::array<std::uint32_t, kBlock>, 3> along;
  std::array<char, kBlock> is_drawn;

  void find(const Eigen::AffineCompact3f& to_grid, std::span<const float> positions, std::size_t one_in) {
    std::array<float, 12> numbers{};
    std::copy_n(to_grid.data(), numbers.size(), numbers.begin());
    run_vectorised([this, numbers, positions, mask = static_cast<std::uint32_t>(one_in - 1)] {
      // The grid is shifted so that round numbers, which models are full of, do not lie on the walls of its cells.
      constexpr float kShift = 0.37F;
      // Adding this to a float rounds it to a whole number. That is quicker than a conversion, and safe for any value.
      constexpr float kRounder = 12582912;
      for (std::size_t vertex = 0; vertex < positions.size() / 3; ++vertex) {
        const float* at = &positions[3 * vertex];
        std::uint32_t lot = 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
          const float place = numbers[axis] * at[0] + numbers[3 + axis] * at[1] + numbers[6 + axis] * at[2];
          along[axis][vertex] = std::bit_cast<std::uint32_t>(place + (numbers[9 + axis] + kShift) + kRounder);
          lot = (lot + along[axis][vertex]) * 0x9E3779B1U;
        }
        is_drawn[vertex] = static_cast<char>(((lot >> 16U) & mask) == 0);
      }
    });
  }

  [[nodiscard]] Fingerprint place_of(std::size_t vertex) const {
    return mixed_bits(along[0][vertex] + (Fingerprint{along[1][vertex]} << 21U) +
                      (Fingerprint{along[2][vertex]} << 42U));
  }
};

/// The order of a vertex's joints, and their numbers in its skin, play no part.
Fingerprint weights_of(const SkinVertices& vertices, std::size_t vertex, const std::vector<BoundJoint>& joints) {
  // The steps are shifted, so that no usual weight lies on the edge of one.
  constexpr float kShift = 0.4F;
  Fingerprint sum = 0;
  vertices.for_each_influence(vertex, [&](std::size_t joint, float weight) {
    sum += mixed_bits(joints[joint].node + 1) * static_cast<std::uint32_t>(weight * kWeightSteps + kShift);
  });
  return sum;
}

}  // namespace

// Skins may each have a space of their own, but all have the same space below a joint that they share.
std::vector<SkinPart> find_parts(const Analysis& analysis, std::size_t character) {
  const Characters& characters = analysis.characters();
  const double size = analysis.skin_fits().sizes[character];
  std::map<NodeIndex, Affine> from_joint;
  std::vector<SkinPart> parts;
  for (const std::size_t index : characters.all[character].meshes) {
    const SkinnedMesh& mesh = characters.meshes[index];
    if (!is_worth_playing(analysis, index) || mesh.rest_box.isEmpty() || !(size > 0)) continue;
    const std::vector<BoundJoint>& joints = characters.skins[mesh.skin];
    std::optional<Affine> shared;
    std::optional<Affine> own;
    for (const auto& [joint, territory] : mesh.survey.territories) {
      if (!joints[joint].is_measured()) continue;
      const auto known = from_joint.find(joints[joint].node);
      if (!shared && known != from_joint.end()) shared = known->second * joints[joint].inverse_bind;
      if (!own && mean_scale(joints[joint].skinning) > 0) own = Eigen::Scaling(kCells / size) * joints[joint].skinning;
    }
    if (!shared && !own) continue;
    const Affine to_grid = shared ? *shared : *own;
    for (const auto& [joint, territory] : mesh.survey.territories) {
      if (joints[joint].is_measured())
        from_joint.emplace(joints[joint].node, to_grid * joints[joint].inverse_bind.inverse());
    }
    for (std::size_t surface = 0; surface < mesh.surfaces.size(); ++surface) {
      parts.push_back({index, surface, &mesh.surfaces[surface], &joints, to_grid.cast<float>(),
                       parts.empty() ? 0 : parts.back().first + parts.back().size()});
    }
  }
  return parts;
}

std::vector<VertexMark> mark_vertices(const std::vector<SkinPart>& parts, std::size_t one_in, std::size_t threads) {
  std::vector<std::pair<const SkinPart*, std::size_t>> jobs;
  for (const SkinPart& part : parts) {
    for (std::size_t start = 0; start < part.size(); start += kVerticesPerJob) jobs.emplace_back(&part, start);
  }
  const auto mark_job = [&](std::size_t job) {
    const SkinPart& part = *jobs[job].first;
    const std::size_t end = std::min(part.size(), jobs[job].second + kVerticesPerJob);
    SkinVertices vertices(part.drawn->vertices(), part.joints->size());
    Cells cells;
    std::vector<VertexMark> marks;
    marks.reserve((end - jobs[job].second) / one_in);
    for (std::size_t first = jobs[job].second; first < end; first += kBlock) {
      vertices.read(first, std::min(kBlock, end - first));
      cells.find(part.to_grid, vertices.positions(), one_in);
      const bool are_sound = one_in == 1 && vertices.are_all_sound();
      const std::string_view drawn(cells.is_drawn.data(), vertices.size());
      for (std::size_t vertex = drawn.find(1); vertex < drawn.size();
           vertex = one_in == 1 ? vertex + 1 : drawn.find(1, vertex + 1)) {
        if (are_sound || vertices.is_sound(vertex))
          marks.push_back(
              {cells.place_of(vertex), weights_of(vertices, vertex, *part.joints), part.first + first + vertex});
      }
    }
    return marks;
  };
  std::vector<VertexMark> marks;
  marks.reserve((parts.back().first + parts.back().size()) / one_in);
  run_ordered({jobs.size(), one_in > 1 ? threads : 1}, mark_job,
              [&](std::size_t /*job*/, const auto& more) { marks.insert(marks.end(), more.begin(), more.end()); });
  return marks;
}

SharedPlaces::SharedPlaces(const std::vector<VertexMark>& marks) : is_split(marks.size()) {
  Numbering number_of(marks.size());
  std::vector<Fingerprint> first_weights;
  of_mark.reserve(marks.size());
  first_weights.reserve(marks.size());
  for (const VertexMark& mark : marks) {
    const std::uint32_t place = of_mark.emplace_back(number_of(mark.place));
    if (place == first_weights.size()) {
      first_weights.push_back(mark.weights);
    } else if (first_weights[place] != mark.weights) {
      is_split[place] = true;
      has_split = true;
    }
  }
}

}  // namespace rigcheck
