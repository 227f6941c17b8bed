#include <cmath>

#include "rules/core/rule_sets.hpp"

namespace rigcheck {
namespace {

/// How to word the faults of one expectation.
struct ContentRule {
  Expectation use;
  Expectation fault;
  Code code;
  std::string_view noun;
  std::string_view predicate;  ///< Follows "is" or "are".
  std::string_view example;    ///< Takes the index of the element and the value.
};

constexpr auto kContentRules = std::to_array<ContentRule>({
    {Expectation::finite, Expectation::finite, Code::ACCESSOR_INVALID_FLOAT, "number", "not finite",
     "element {} holds {}"},
    {Expectation::key_times, Expectation::key_times, Code::ACCESSOR_ANIMATION_INPUT_NEGATIVE, "key", "before time 0",
     "key {} is at {:g} s"},
    {Expectation::key_times, Expectation::increasing, Code::ACCESSOR_ANIMATION_INPUT_NON_INCREASING, "key",
     "not later than the one before", "key {} is at {:g} s"},
    {Expectation::rotations, Expectation::rotations, Code::ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION,
     "rotation key", "not of length 1", "key {} has length {:.4g}"},
    {Expectation::spline_rotations, Expectation::spline_rotations,
     Code::ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION, "rotation key", "not of length 1",
     "key {} has length {:.4g}"},
});

void report_tally(CoreContext& context, JsonRef at, const ContentRule& rule, const Tally& tally) {
  if (tally.count == 0) return;
  std::vector<std::string> examples;
  for (const auto& example : tally.examples) {
    examples.push_back(fmt::format(fmt::runtime(rule.example), example.element, example.value));
  }
  context
      .report(rule.code, at, "{} {} {}", counted(tally.count, rule.noun), tally.count == 1 ? "is" : "are",
              rule.predicate)
      .with_detail(fmt::format("{}{}", fmt::join(examples, ", "), tally.count > examples.size() ? ", ..." : ""))
      .with_count(tally.count);
}

void report_faults(CoreContext& context, JsonRef at, Expectation use, const AccessorScan& scan) {
  for (const ContentRule& rule : kContentRules) {
    if (rule.use == use) report_tally(context, at, rule, scan.faults(rule.fault));
  }
}

/// `sign` is -1 for the minimum and 1 for the maximum.
void check_bound(CoreContext& context, JsonRef bound, double sign, const AccessorData& data, const AccessorScan& scan) {
  if (bound.size() != data.format.components() || context.schema.is_faulty(bound)) return;
  const bool is_float = data.format.component == ComponentType::float32;
  const std::string_view word = sign < 0 ? "minimum" : "maximum";
  for (std::size_t i = 0; i < bound.size(); ++i) {
    const double declared = is_float ? static_cast<float>(*bound[i].number()) : *bound[i].number();
    const Extent& extent = scan.extents()[i];
    const double actual = sign < 0 ? extent.least : extent.most;
    if (declared == actual || !std::isfinite(actual) || extent.least > extent.most) continue;
    const auto shown = [&](double value) {
      return is_float ? fmt::to_string(static_cast<float>(value)) : fmt::to_string(value);
    };
    context.report(sign < 0 ? Code::ACCESSOR_MIN_MISMATCH : Code::ACCESSOR_MAX_MISMATCH, bound[i],
                   "the declared {} is {}, but that of the data is {}", word, shown(declared), shown(actual));
    if (sign * actual < sign * declared) continue;
    context.report(sign < 0 ? Code::ACCESSOR_ELEMENT_OUT_OF_MIN_BOUND : Code::ACCESSOR_ELEMENT_OUT_OF_MAX_BOUND,
                   bound[i], "the data reaches {}, past its declared {} of {}", shown(actual), word, shown(declared));
  }
}

void check_sparse_indices(CoreContext& context, JsonRef sparse, const AccessorData& data) {
  Tally past_end;
  Tally unordered;
  for (std::size_t i = 0, previous = 0; i < data.sparse.count; ++i) {
    const std::size_t index = data.sparse.index(i);
    if (index >= data.count) past_end.add(i, static_cast<double>(index));
    if (i > 0 && index <= previous) unordered.add(i, static_cast<double>(index));
    previous = index;
  }
  constexpr std::string_view kExample = "entry {} replaces element {}";
  report_tally(context, sparse,
               {{}, {}, Code::ACCESSOR_SPARSE_INDEX_OOB, "sparse value", "meant for an element past the end", kExample},
               past_end);
  report_tally(context, sparse,
               {{}, {}, Code::ACCESSOR_SPARSE_INDICES_NON_INCREASING, "sparse value", "out of order", kExample},
               unordered);
}

}  // namespace

void check_accessor_contents(CoreContext& context, const DataUses& uses) {
  const JsonRef list = context.root["accessors"];
  std::vector<std::optional<AccessorScan>> scans(list.size());
  for (std::size_t i = 0; i < scans.size(); ++i) {
    const auto& data = context.document.accessors[i].data;
    // An accessor of nothing but zeros is a placeholder for an extension's data.
    if (!data || (data->first == nullptr && data->sparse.count == 0)) continue;
    scans[i].emplace(*data);
    if (list[i]["min"] || list[i]["max"]) scans[i]->measure_extents();
  }
  for (const ContentUse& use : uses.content()) {
    if (scans[use.accessor]) scans[use.accessor]->expect(use.expectation);
  }
  for (std::size_t i = 0; i < scans.size(); ++i) {
    if (!scans[i]) continue;
    const AccessorData& data = *context.document.accessors[i].data;
    scans[i]->run();
    check_sparse_indices(context, list[i]["sparse"], data);
    report_faults(context, list[i], Expectation::finite, *scans[i]);
    check_bound(context, list[i]["min"], -1, data, *scans[i]);
    check_bound(context, list[i]["max"], 1, data, *scans[i]);
  }
  for (const ContentUse& use : uses.content()) {
    if (scans[use.accessor]) report_faults(context, use.at, use.expectation, *scans[use.accessor]);
  }
}

}  // namespace rigcheck
