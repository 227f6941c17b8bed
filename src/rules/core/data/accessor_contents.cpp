// Plans the scans of an asset's data, and reports what they find at each place that uses it.
#include <algorithm>
#include <atomic>
#include <map>

#include "base/limits.hpp"
#include "base/threads.hpp"
#include "gltf/views/attribute_formats.hpp"
#include "rules/core/data/content_findings.hpp"
#include "rules/core/rule_sets.hpp"

namespace rigcheck {
namespace {

std::size_t size_of(const AccessorData& data) {
  return data.count * data.format.element_stride();
}

/// That has been reported, and the offset is most likely wrong, so the content would only add noise.
bool is_misaligned(const Document& document, JsonRef json, const AccessorData& data) {
  const auto is_off = [&](JsonRef owner, ComponentType type) {
    const auto view = owner["bufferView"].index_below(document.views.size());
    return view &&
           (document.views[*view].offset.value_or(0) + byte_offset(owner).value_or(0)) % component_size(type) != 0;
  };
  if (data.stride % component_size(data.format.component) != 0 || is_off(json, data.format.component)) return true;
  return data.sparse.count > 0 && (is_off(json["sparse"]["indices"], data.sparse.index_type) ||
                                   is_off(json["sparse"]["values"], data.format.component));
}

class ContentRules {
 public:
  ContentRules(CoreContext& context, const DataUses& uses)
      : context_(context), uses_(uses), list_(context.root["accessors"]), scans_(list_.size()) {
    budget_ = limits::kScannedBytes + limits::kScansOfAllData * context.document.data_size();
  }

  void run() {
    plan();
    std::vector<const SkinJob*> jobs;
    jobs.reserve(uses_.skinning().size());
    for (const SkinUse& use : uses_.skinning()) jobs.push_back(plan_skinning(use));
    scan_all();
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      if (jobs[i] != nullptr) report_skin_faults(context_, uses_.skinning()[i], jobs[i]->faults);
    }
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      if (!scans_[i]) continue;
      report_accessor_faults(context_, list_[i], *scans_[i]);
      if (has_bounds_to_check(i)) report_bound_faults(context_, list_[i], *scans_[i]);
    }
    for (const ContentUse& use : uses_.content()) {
      if (!scans_[use.accessor]) continue;
      report_expectation_faults(context_, use.at, use.expectation, *scans_[use.accessor]);
      if (use.vertex_count > 0) check_index_range(use, *scans_[use.accessor]);
    }
  }

 private:
  struct SkinJob {
    std::vector<SkinSet> sets;  ///< Empty if there was no room to read them.
    SkinFaults faults;
  };

  /// Skins may share accessors, so one thread has them all. The other accessors go to whichever is free.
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
    std::atomic<std::size_t> next = 0;
    const auto finish = [&](std::size_t start, std::size_t end, bool skinning) {
      for (std::size_t i = start; i < end; ++i) {
        if (scans_[i] && is_skinning[i] == skinning) scans_[i]->finish();
      }
    };
    run_on_threads(std::min(context_.threads, batch_starts.size() - 1), [&] {
      for (std::size_t batch = next++; batch < batch_starts.size(); batch = next++) {
        if (batch > 0) {
          finish(batch_starts[batch - 1], batch_starts[batch], false);
          continue;
        }
        for (auto& [key, job] : skin_jobs_) {
          if (!job.sets.empty()) job.faults = scan_skin(job.sets, key.second);
        }
        finish(0, scans_.size(), true);
      }
    });
  }

  /// Says whether there is still room to read so many bytes.
  bool spend(std::size_t bytes, JsonRef at) {
    if (is_spent_) return false;
    is_spent_ = bytes > budget_;
    if (is_spent_) {
      context_.report(Code::LIMIT_EXCEEDED, at,
                      "the accessors cover far more data than the asset stores; from here on it was not read");
    } else {
      budget_ -= bytes;
    }
    return !is_spent_;
  }

  /// Encoders keep the bounds of the data as it was before they changed it, which matters only if a loader reads them.
  [[nodiscard]] bool has_bounds_to_check(std::size_t accessor) const {
    const AccessorData& data = scans_[accessor]->data();
    const bool is_reencoded = data.is_lossy || data.is_draco;
    return (list_[accessor]["min"] || list_[accessor]["max"]) && (!is_reencoded || uses_.are_bounds_read(accessor));
  }

  void plan() {
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      const auto& data = context_.document.accessors[i].data;
      if (data && is_misaligned(context_.document, list_[i], *data)) continue;
      // An accessor of nothing but zeros is a placeholder for an extension's data.
      if (!data || (data->first == nullptr && data->sparse.count == 0) || !spend(size_of(*data), list_[i])) continue;
      scans_[i].emplace(*data);
      if (has_bounds_to_check(i)) scans_[i]->measure_extents();
    }
    for (const ContentUse& use : uses_.content()) {
      if (scans_[use.accessor]) scans_[use.accessor]->expect(use.expectation);
    }
  }

  void check_index_range(const ContentUse& use, AccessorScan& scan) {
    if (scan.extents()[0].most < static_cast<double>(use.vertex_count)) return;
    const auto [tally, is_new] = stray_indices_.try_emplace({use.accessor, use.vertex_count});
    if (is_new && spend(size_of(scan.data()), use.at)) tally->second = scan.indices_from(use.vertex_count);
    report_stray_indices(context_, use, tally->second);
  }

  /// Null unless the attribute can be read as that semantic.
  AccessorScan* scan_of(JsonRef reference, Semantic semantic) {
    const auto index = reference.index_below(scans_.size());
    if (!index || !scans_[*index]) return nullptr;
    return attribute_format_fault(semantic, scans_[*index]->data().format, false, false) ? nullptr : &*scans_[*index];
  }

  /// Null if its attributes cannot be read side by side.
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
    const std::size_t joint_count = context_.root["skins"][use.skin]["joints"].size();
    const auto [job, is_new] = skin_jobs_.try_emplace({std::move(accessors), joint_count});
    if (is_new && spend(bytes, use.attributes)) job->second.sets = std::move(sets);
    return &job->second;
  }

  CoreContext& context_;
  const DataUses& uses_;
  JsonRef list_;
  std::vector<std::optional<AccessorScan>> scans_;
  std::size_t budget_ = 0;
  bool is_spent_ = false;
  std::map<std::pair<std::size_t, std::size_t>, Tally> stray_indices_;             ///< By accessor and vertex count.
  std::map<std::pair<std::vector<std::size_t>, std::size_t>, SkinJob> skin_jobs_;  ///< By accessors and joint count.
};

}  // namespace

void check_accessor_contents(CoreContext& context, const DataUses& uses) {
  ContentRules(context, uses).run();
}

}  // namespace rigcheck
