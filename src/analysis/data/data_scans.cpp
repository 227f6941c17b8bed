#include "analysis/data/data_scans.hpp"

#include <algorithm>
#include <map>

#include "base/limits.hpp"
#include "base/threads.hpp"
#include "gltf/views/attribute_formats.hpp"

namespace rigcheck {
namespace {

std::size_t size_of(const AccessorData& data) {
  return data.count * data.format.element_stride();
}

/// A rule reports misaligned data. Its offset is most likely wrong, so scanning its content would only add noise.
bool is_misaligned(const Document& document, JsonRef json, const Accessor& accessor, const AccessorData& data) {
  const auto is_off = [&](std::optional<std::size_t> view, std::optional<std::size_t> offset, ComponentType type) {
    return view && (document.views[*view].offset.value_or(0) + offset.value_or(0)) % component_size(type) != 0;
  };
  const ComponentType type = data.format.component;
  if (data.stride % component_size(type) != 0 || is_off(accessor.view, accessor.offset, type)) return true;
  const auto is_part_off = [&](JsonRef part, ComponentType part_type) {
    return is_off(part["bufferView"].index_below(document.views.size()), byte_offset(part), part_type);
  };
  return data.sparse.count > 0 && (is_part_off(json["sparse"]["indices"], data.sparse.index_type) ||
                                   is_part_off(json["sparse"]["values"], type));
}

class DataScanner {
 public:
  DataScanner(const Document& document, const DataUses& uses, std::size_t threads)
      : document_(document),
        uses_(uses),
        threads_(threads),
        list_(document.root()["accessors"]),
        budget_(limits::kScannedBytes + limits::kScansOfAllData * document.data_size()) {
    scans_.resize(list_.size());
    result_.has_bounds_to_check.resize(list_.size());
  }

  DataScans run() {
    plan();
    std::vector<const SkinJob*> jobs;
    jobs.reserve(uses_.skinning.size());
    for (const SkinUse& use : uses_.skinning) jobs.push_back(plan_skinning(use));
    scan_all();
    for (const SkinJob* job : jobs) result_.skinning.push_back(job == nullptr ? SkinFaults() : job->faults);
    for (const ContentUse& use : uses_.content) {
      if (use.vertex_count > 0 && scans_[use.accessor]) find_stray_indices(use, *scans_[use.accessor]);
    }
    return std::move(result_);
  }

 private:
  struct SkinJob {
    std::vector<SkinSet> sets;  ///< The list is empty if the budget left no room to read the sets.
    SkinFaults faults;
  };

  /// Skins may share accessors, so one thread scans them all. The other accessors go to whichever thread is free.
  void scan_all() {
    std::vector<bool> is_skinning(scans_.size());
    for (const auto& entry : skin_jobs_) {
      for (const std::size_t accessor : entry.first.first) is_skinning[accessor] = true;
    }
    std::vector<std::size_t> batch_starts{0};
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      constexpr std::size_t kBatchBytes = std::size_t{1} << 20U;
      if (scans_[i]) bytes += size_of(scans_[i]->data());
      if (bytes < kBatchBytes && i + 1 < scans_.size()) continue;
      batch_starts.push_back(i + 1);
      bytes = 0;
    }
    const auto finish = [&](std::size_t start, std::size_t end, bool skinning) {
      for (std::size_t i = start; i < end; ++i) {
        if (scans_[i] && is_skinning[i] == skinning) scans_[i]->finish();
      }
    };
    run_each(batch_starts.size(), batch_starts.size() > 2 ? threads_ : 1, [&](std::size_t batch) {
      if (batch > 0) return finish(batch_starts[batch - 1], batch_starts[batch], false);
      for (auto& [key, job] : skin_jobs_) {
        if (!job.sets.empty()) job.faults = scan_skin(job.sets, key.second);
      }
      finish(0, scans_.size(), true);
    });
  }

  /// Says whether there is still room to read so many bytes. Once there is not, nothing more is read.
  bool spend(std::size_t bytes, JsonRef at) {
    if (!result_.stopped_at && bytes > budget_) result_.stopped_at = at;
    if (result_.stopped_at) return false;
    budget_ -= bytes;
    return true;
  }

  /// Encoders keep the bounds of the data as it was before they changed it, which matters only if a loader reads them.
  [[nodiscard]] bool has_bounds_to_check(std::size_t accessor) const {
    const AccessorData& data = scans_[accessor]->data();
    const bool is_reencoded = data.is_lossy || data.is_draco;
    return (list_[accessor]["min"] || list_[accessor]["max"]) &&
           (!is_reencoded || uses_.accessors[accessor].bounds_are_read);
  }

  void plan() {
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      const auto& data = document_.accessors[i].data;
      if (data && is_misaligned(document_, list_[i], document_.accessors[i], *data)) continue;
      if (!data || data->is_placeholder() || !spend(size_of(*data), list_[i])) continue;
      scans_[i].emplace(*data);
      result_.has_bounds_to_check[i] = has_bounds_to_check(i);
      if (result_.has_bounds_to_check[i]) scans_[i]->measure_extents();
    }
    for (const ContentUse& use : uses_.content) {
      if (scans_[use.accessor]) scans_[use.accessor]->expect(use.expectation);
    }
  }

  void find_stray_indices(const ContentUse& use, AccessorScan& scan) {
    if (scan.extents()[0].most < static_cast<double>(use.vertex_count)) return;
    const auto [tally, is_new] = result_.stray_indices.try_emplace({use.accessor, use.vertex_count});
    if (is_new && spend(size_of(scan.data()), use.at)) tally->second = scan.indices_from(use.vertex_count);
  }

  /// Gives null unless the attribute can be read as `semantic`.
  AccessorScan* scan_of(JsonRef reference, Semantic semantic) {
    const auto index = reference.index_below(scans_.size());
    if (!index || !scans_[*index]) return nullptr;
    return attribute_format_fault(semantic, scans_[*index]->data().format, false, false) ? nullptr : &*scans_[*index];
  }

  /// Gives null if the primitive's joints and weights cannot be read side by side.
  const SkinJob* plan_skinning(const SkinUse& use) {
    std::vector<SkinSet> sets;
    std::vector<std::size_t> accessors;
    std::size_t bytes = 0;
    for (std::size_t set = 0; set < use.sets; ++set) {
      sets.push_back({scan_of(use.joints(set), Semantic::joints), scan_of(use.weights(set), Semantic::weights)});
      for (const AccessorScan* scan : {sets.back().joints, sets.back().weights}) {
        if (scan == nullptr || scan->data().count != sets.front().joints->data().count) return nullptr;
        bytes += size_of(scan->data());
      }
      accessors.insert(accessors.end(), {*use.joints(set).index(), *use.weights(set).index()});
    }
    const std::size_t joint_count = document_.root()["skins"][use.skin]["joints"].size();
    const auto [job, is_new] = skin_jobs_.try_emplace({std::move(accessors), joint_count});
    if (is_new && spend(bytes, use.attributes)) job->second.sets = std::move(sets);
    return &job->second;
  }

  const Document& document_;
  const DataUses& uses_;
  std::size_t threads_;
  JsonRef list_;
  std::size_t budget_;  ///< This many bytes may still be read.
  DataScans result_;
  std::vector<std::optional<AccessorScan>>& scans_ = result_.accessors;
  /// Primitives with the same accessors and the same number of joints share a job.
  std::map<std::pair<std::vector<std::size_t>, std::size_t>, SkinJob> skin_jobs_;
};

}  // namespace

DataScans scan_data(const Document& document, const DataUses& uses, std::size_t threads) {
  return DataScanner(document, uses, threads).run();
}

}  // namespace rigcheck
