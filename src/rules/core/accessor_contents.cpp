// Plans the scans of an asset's data, and reports what they find at each place that uses it.
#include <map>
#include <set>

#include "diagnostics/limits.hpp"
#include "rules/core/attribute_formats.hpp"
#include "rules/core/content_findings.hpp"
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
    std::size_t stored = context.document.decoded.size();
    std::set<const char*> seen;
    for (const Resource& buffer : context.document.buffers) {
      if (buffer.bytes && seen.insert(buffer.bytes->data()).second) stored += buffer.bytes->size();
    }
    budget_ = limits::kScannedBytes + limits::kScansOfAllData * stored;
  }

  void run() {
    plan();
    for (const SkinUse& use : uses_.skinning()) check_skinning(use);
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      if (!scans_[i]) continue;
      scans_[i]->finish();
      report_accessor_faults(context_, list_[i], *scans_[i]);
    }
    for (const ContentUse& use : uses_.content()) {
      if (!scans_[use.accessor]) continue;
      report_expectation_faults(context_, use.at, use.expectation, *scans_[use.accessor]);
      if (use.vertex_count > 0) check_index_range(use, *scans_[use.accessor]);
    }
  }

 private:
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

  void plan() {
    for (std::size_t i = 0; i < scans_.size(); ++i) {
      const auto& data = context_.document.accessors[i].data;
      if (data && is_misaligned(context_.document, list_[i], *data)) continue;
      // An accessor of nothing but zeros is a placeholder for an extension's data.
      if (!data || (data->first == nullptr && data->sparse.count == 0) || !spend(size_of(*data), list_[i])) continue;
      scans_[i].emplace(*data);
      if (list_[i]["min"] || list_[i]["max"]) scans_[i]->measure_extents();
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

  void check_skinning(const SkinUse& use) {
    std::vector<SkinSet> sets;
    std::vector<const AccessorScan*> key;
    std::size_t bytes = 0;
    for (std::size_t set = 0; set < use.sets; ++set) {
      sets.push_back({scan_of(use.joints(set), Semantic::joints), scan_of(use.weights(set), Semantic::weights)});
      for (const AccessorScan* scan : {sets.back().joints, sets.back().weights}) {
        if (scan == nullptr || scan->data().count != sets.front().joints->data().count) return;
        key.push_back(scan);
        bytes += size_of(scan->data());
      }
    }
    const std::size_t joint_count = context_.root["skins"][use.skin]["joints"].size();
    const auto [faults, is_new] = skin_faults_.try_emplace({std::move(key), joint_count});
    if (is_new && spend(bytes, use.attributes)) faults->second = scan_skin(sets, joint_count);
    report_skin_faults(context_, use, faults->second);
  }

  CoreContext& context_;
  const DataUses& uses_;
  JsonRef list_;
  std::vector<std::optional<AccessorScan>> scans_;
  std::size_t budget_ = 0;
  bool is_spent_ = false;
  std::map<std::pair<std::size_t, std::size_t>, Tally> stray_indices_;  ///< By accessor and vertex count.
  std::map<std::pair<std::vector<const AccessorScan*>, std::size_t>, SkinFaults> skin_faults_;
};

}  // namespace

void check_accessor_contents(CoreContext& context, const DataUses& uses) {
  ContentRules(context, uses).run();
}

}  // namespace rigcheck
