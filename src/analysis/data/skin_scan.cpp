#include "analysis/data/skin_scan.hpp"

#include <utility>

#include "analysis/data/scan_kernels.hpp"

namespace rigcheck {
namespace {

/// This is half a step of weights that were compressed to seven bits.
constexpr float kLossyRounding = 0.004F;

/// Holds one block of a set's joints and weights, converted to the widest types that they may have.
class SetBlock {
 public:
  void read(const SkinSet& set, std::size_t first, bool may_borrow) {
    joints = convert(*set.joints, first, may_borrow, joint_copy_,
                     [](auto value) { return static_cast<std::uint16_t>(value); });
    weights =
        convert(*set.weights, first, may_borrow, weight_copy_, [](auto value) { return kernels::normalised(value); });
  }

  std::span<const std::uint16_t> joints;
  std::span<const float> weights;

 private:
  template <typename Wide, typename Widen>
  static std::span<const Wide> convert(AccessorScan& scan, std::size_t first, bool may_borrow, std::vector<Wide>& copy,
                                       const Widen& widen) {
    return visit_component_type(scan.data().format.component,
                                [&]<typename Component>(Component /*zero*/) -> std::span<const Wide> {
                                  const std::span<const Component> block = scan.block<Component>(first);
                                  if constexpr (std::is_same_v<Component, Wide>) {
                                    if (may_borrow) return block;
                                  }
                                  copy.resize(block.size());
                                  std::ranges::transform(block, copy.begin(), widen);
                                  return copy;
                                });
  }

  std::vector<std::uint16_t> joint_copy_;
  std::vector<float> weight_copy_;
};

/// Tests a block quickly for any fault. It serves only a mesh with one set, which is nearly every mesh.
bool may_have_fault(const SetBlock& block, std::uint32_t joint_count, float rounding, bool counts_unweighted) {
  const std::uint16_t* joints = block.joints.data();
  const float* weights = block.weights.data();
  const int unweighted_mask = counts_unweighted ? 1 : 0;
  int found = 0;
  for (std::size_t i = 0; i < block.joints.size(); ++i) {
    found |= int{joints[i] >= joint_count} | int{weights[i] < 0} |
             (int{weights[i] == 0} & int{joints[i] != 0} & unweighted_mask);
  }
  for (std::size_t vertex = 0; vertex < block.joints.size() / 4; ++vertex) {
    const std::uint16_t* j = joints + 4 * vertex;
    const float* w = weights + 4 * vertex;
    const std::array<int, 4> on{w[0] != 0, w[1] != 0, w[2] != 0, w[3] != 0};
    const auto repeats = [&](std::size_t a, std::size_t b) { return int{j[a] == j[b]} & on[a] & on[b]; };
    found |= repeats(0, 1) | repeats(0, 2) | repeats(0, 3) | repeats(1, 2) | repeats(1, 3) | repeats(2, 3);
    found |=
        int{std::abs(w[0] + w[1] + w[2] + w[3] - 1) > rounding * static_cast<float>(on[0] + on[1] + on[2] + on[3])};
  }
  return found != 0;
}

class SkinScan {
 public:
  SkinScan(std::span<const SkinSet> sets, std::size_t joint_count)
      : sets_(sets),
        blocks_(sets.size()),
        is_lossy_(sets.front().weights->data().is_lossy),
        rounding_(is_lossy_ ? kLossyRounding : kWeightRounding),
        last_vertex_of_(std::min<std::size_t>(joint_count, 1U << 16U), std::numeric_limits<std::size_t>::max()) {
    faults_.sets.resize(sets.size());
  }

  SkinFaults run() {
    for (std::size_t first = 0; first < sets_.front().joints->data().count; first += AccessorScan::kBlock) {
      // Two sets may share an accessor, and so the buffer that a block is gathered in.
      for (std::size_t set = 0; set < sets_.size(); ++set) blocks_[set].read(sets_[set], first, sets_.size() == 1);
      const auto joint_count = static_cast<std::uint32_t>(last_vertex_of_.size());
      if (sets_.size() == 1 &&
          !run_vectorised([&] { return may_have_fault(blocks_[0], joint_count, rounding_, !is_lossy_); }))
        continue;
      for (std::size_t i = 0; i < blocks_[0].joints.size() / 4; ++i) judge_vertex(i, first + i);
    }
    return std::move(faults_);
  }

 private:
  void judge_vertex(std::size_t in_block, std::size_t vertex) {
    float sum = 0;
    float terms = 0;
    float stored_sum = 0;
    bool has_faulty_joint = false;
    for (std::size_t i = 4 * in_block; i < 4 * in_block + 4; ++i) {
      for (std::size_t set = 0; set < sets_.size(); ++set) {
        SkinFaults::OfSet& faults = faults_.sets[set];
        const std::uint16_t joint = blocks_[set].joints[i];
        const float weight = blocks_[set].weights[i];
        stored_sum += std::abs(weight);
        if (joint >= last_vertex_of_.size()) {
          faults.past_end.add(vertex, joint);
          has_faulty_joint = true;
          continue;
        }
        if (weight == 0) {
          // Compression rounds a faint weight to zero.
          if (joint != 0 && !is_lossy_) faults.unweighted.add(vertex, joint);
          continue;
        }
        const bool repeats = std::exchange(last_vertex_of_[joint], vertex) == vertex;
        if (repeats) faults.repeated.add(vertex, joint);
        has_faulty_joint |= repeats;
        if (weight < 0) faults.negative.add(vertex, weight);
        if (weight < 0 || repeats) continue;
        sum += weight;
        ++terms;
      }
    }
    if (!(std::abs(sum - 1) > rounding_ * terms)) return;
    faults_.bad_sum.add(vertex, sum);
    if (stored_sum == 0) faults_.unbound.add(vertex, 0);
    const float most_rounding = rounding_ * static_cast<float>(4 * sets_.size());
    if (has_faulty_joint && std::abs(stored_sum - 1) <= most_rounding) ++faults_.sums_spoilt_by_joints;
  }

  std::span<const SkinSet> sets_;
  std::vector<SetBlock> blocks_;
  bool is_lossy_;
  float rounding_;
  std::vector<std::size_t> last_vertex_of_;  ///< Holds for each joint the last vertex that it had weight in.
  SkinFaults faults_;
};

}  // namespace

SkinFaults scan_skin(std::span<const SkinSet> sets, std::size_t joint_count) {
  return SkinScan(sets, joint_count).run();
}

}  // namespace rigcheck
