// Vertices that have the same joints form a group, and a mesh has few groups in any stretch of its vertices. So the
// pass over the vertices only widens the box of a group in a small table, and the joints learn of it when it leaves.
#include "analysis/skin/weight_survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "analysis/data/scan_kernels.hpp"
#include "analysis/skin/skin_vertices.hpp"
#include "base/limits.hpp"
#include "base/ordered_jobs.hpp"

namespace rigcheck {
namespace {

/// A block of this many vertices stays in the processor's cache.
constexpr std::size_t kBlock = 512;
/// This many vertices take about a millisecond, which pays for a thread.
constexpr std::size_t kVerticesPerJob = std::size_t{1} << 18U;
constexpr std::size_t kMostGroups = 1024;

// A tag is a joint's number, with this bit set if its weight is faint. The four tags of a set are the key of a group.
constexpr std::uint16_t kFaint = 0x8000;
constexpr std::uint16_t kNoJoint = 0xFFFF;
using Key = std::uint64_t;

/// A point and a spare number fill one register. Eigen is built without vector instructions, so it cannot serve here.
using Lanes = float __attribute__((vector_size(16)));

Lanes lanes_at(const float* numbers) {
  Lanes lanes;
  std::memcpy(&lanes, numbers, sizeof lanes);
  return lanes;
}

struct Bounds {
  Lanes least;
  Lanes most;

  void extend(const Bounds& other) {
    least = other.least < least ? other.least : least;
    most = other.most > most ? other.most : most;
  }
  [[nodiscard]] Eigen::AlignedBox3f box() const {
    return {Eigen::Vector3f(least[0], least[1], least[2]), Eigen::Vector3f(most[0], most[1], most[2])};
  }
};

void add_blend(WeightSurvey& survey, std::pair<std::uint16_t, std::uint16_t> blend) {
  if (survey.blends.size() < limits::kBlendedPairs) {
    survey.blends.insert(blend);
  } else if (survey.has_every_blend) {
    survey.has_every_blend = survey.blends.contains(blend);
  }
}

void add_territory(WeightSurvey& survey, std::uint16_t joint, const Territory& part) {
  Territory& whole = survey.territories[joint];
  whole.box.extend(part.box);
  whole.vertices += part.vertices;
}

class GroupTable {
 public:
  GroupTable(std::size_t vertices, std::size_t joint_count)
      : groups_(std::min(std::bit_ceil(vertices), kMostGroups)), territories_(joint_count), is_weighted_(joint_count) {}

  void add(const SkinVertices& vertices) {
    const bool is_sound = vertices.are_all_sound();
    // A fourth number lets the last position be loaded as a whole vector too.
    std::array<float, 3 * kBlock + 1> positions;
    *std::ranges::copy(vertices.positions(), positions.begin()).out = 0;
    for (std::size_t vertex = 0; !is_sound && vertex < vertices.size(); ++vertex)
      survey_.unsound_vertices += vertices.is_sound(vertex) ? 0 : 1;
    for (const SkinVertices::Set& set : vertices.sets()) {
      tag(set);
      for (std::size_t vertex = 0; !is_sound && vertex < vertices.size(); ++vertex) {
        if (!vertices.is_sound(vertex)) std::fill_n(&tags_[4 * vertex], 4, kNoJoint);
      }
      for (std::size_t vertex = 0; vertex < vertices.size();)
        vertex = add_run(positions.data(), vertex, vertices.size());
    }
  }

  [[nodiscard]] WeightSurvey finish() {
    for (const Group& group : groups_) hand_over(group);
    for (std::size_t joint = 0; joint < territories_.size(); ++joint) {
      if (is_weighted_[joint]) add_territory(survey_, static_cast<std::uint16_t>(joint), territories_[joint]);
    }
    return std::move(survey_);
  }

 private:
  struct Group {
    Bounds bounds{};
    Key key = ~Key{0};
    std::size_t vertices = 0;
  };

  void tag(const SkinVertices::Set& set) {
    run_vectorised([set, tags = tags_.data()] {
      for (std::size_t i = 0; i < set.joints.size(); ++i) {
        const float weight = set.weights[i];
        tags[i] = static_cast<std::uint16_t>(set.joints[i] | (weight < kHoldingWeight ? kFaint : 0) |
                                             (weight == 0 ? kNoJoint : 0));
      }
    });
  }

  [[nodiscard]] Key key_of(std::size_t vertex) const {
    Key key = 0;
    std::memcpy(&key, &tags_[4 * vertex], sizeof key);
    return key;
  }

  /// Adds the vertices from `first` on for as long as they are in one group, and gives the first that is not.
  std::size_t add_run(const float* positions, std::size_t first, std::size_t end) {
    const Key key = key_of(first);
    const auto bounds_of = [&](std::size_t vertex) {
      return Bounds{lanes_at(positions + 3 * vertex), lanes_at(positions + 3 * vertex)};
    };
    Bounds bounds = bounds_of(first);
    std::size_t next = first + 1;
    for (; next < end && key_of(next) == key; ++next) bounds.extend(bounds_of(next));
    constexpr Key kGoldenRatio = 0x9E3779B97F4A7C15;
    Group& group = groups_[static_cast<std::size_t>((key * kGoldenRatio) >> 54U) & (groups_.size() - 1)];
    if (group.key != key) {
      hand_over(group);
      group = {bounds, key, 0};
    }
    group.bounds.extend(bounds);
    group.vertices += next - first;
    return next;
  }

  void hand_over(const Group& group) {
    const auto tags = std::bit_cast<std::array<std::uint16_t, 4>>(group.key);
    for (const std::uint16_t tag : tags) {
      if (tag != kNoJoint) is_weighted_[tag & ~kFaint] = true;
      if (tag >= kFaint) continue;
      territories_[tag].box.extend(group.bounds.box());
      territories_[tag].vertices += group.vertices;
      for (const std::uint16_t other : tags) {
        if (tag < other && other < kFaint) add_blend(survey_, {tag, other});
      }
    }
  }

  std::array<std::uint16_t, 4 * kBlock> tags_{};
  std::vector<Group> groups_;
  std::vector<Territory> territories_;
  std::vector<bool> is_weighted_;
  WeightSurvey survey_;
};

}  // namespace

void survey_weights(const Primitive& primitive, std::size_t joint_count, std::size_t threads, WeightSurvey& survey) {
  const std::size_t count = primitive.positions.count;
  const auto survey_part = [&](std::size_t job) {
    const std::size_t start = job * kVerticesPerJob;
    const std::size_t end = std::min(count, start + kVerticesPerJob);
    GroupTable table(end - start, joint_count);
    SkinVertices vertices(primitive, joint_count);
    for (std::size_t first = start; first < end; first += kBlock) {
      vertices.read(first, std::min(kBlock, end - first));
      table.add(vertices);
    }
    return table.finish();
  };
  const auto merge = [&](std::size_t /*job*/, const WeightSurvey& part) {
    for (const auto& [joint, territory] : part.territories) add_territory(survey, joint, territory);
    for (const auto& blend : part.blends) add_blend(survey, blend);
    survey.unsound_vertices += part.unsound_vertices;
    survey.has_every_blend &= part.has_every_blend;
  };
  run_ordered({(count + kVerticesPerJob - 1) / kVerticesPerJob, threads}, survey_part, merge);
}

}  // namespace rigcheck
