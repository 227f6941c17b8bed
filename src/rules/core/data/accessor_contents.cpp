// These rules word what the scan of the data found: one finding for each kind of fault, with a count and examples.
#include <cmath>

#include "analysis/data/data_scans.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

struct Wording {
  Code code;
  std::string_view one;
  std::string_view many;
  std::string_view predicate;  ///< The predicate follows "is" or "are".
  std::string_view example;    ///< This format string takes the index of the element and its value.
};

struct ExpectationWording {
  Expectation use;
  Expectation fault;
  Wording wording;
};

constexpr Wording kRotationWording{Code::ACCESSOR_ANIMATION_SAMPLER_OUTPUT_NON_NORMALIZED_QUATERNION, "rotation key",
                                   "rotation keys", "not of length 1", "key {} has length {:.4g}"};

constexpr auto kWordings = std::to_array<ExpectationWording>({
    {Expectation::finite,
     Expectation::finite,
     {Code::ACCESSOR_INVALID_FLOAT, "number", "numbers", "not finite", "element {} holds {}"}},
    {Expectation::key_times,
     Expectation::key_times,
     {Code::ACCESSOR_ANIMATION_INPUT_NEGATIVE, "key", "keys", "before time 0", "key {} is at {:g} s"}},
    {Expectation::key_times,
     Expectation::increasing,
     {Code::ACCESSOR_ANIMATION_INPUT_NON_INCREASING, "key", "keys", "not later than the one before",
      "key {} is at {:g} s"}},
    {Expectation::rotations, Expectation::rotations, kRotationWording},
    {Expectation::spline_rotations, Expectation::spline_rotations, kRotationWording},
    {Expectation::normals,
     Expectation::normals,
     {Code::ACCESSOR_VECTOR3_NON_UNIT, "normal", "normals", "not of length 1", "vertex {} has {:.4g}"}},
    {Expectation::tangents,
     Expectation::tangents,
     {Code::ACCESSOR_VECTOR3_NON_UNIT, "tangent", "tangents", "not of length 1", "vertex {} has {:.4g}"}},
    {Expectation::tangents,
     Expectation::signs,
     {Code::ACCESSOR_INVALID_SIGN, "tangent sign", "tangent signs", "neither 1 nor -1", "vertex {} has {:.7g}"}},
    {Expectation::colours,
     Expectation::colours,
     {Code::ACCESSOR_NON_CLAMPED, "colour value", "colour values", "outside 0 to 1", "vertex {} has {:.7g}"}},
    {Expectation::bind_matrices,
     Expectation::bind_matrices,
     {Code::ACCESSOR_INVALID_IBM, "number", "numbers", "wrong in last rows, which must be 0, 0, 0, 1",
      "joint {} has {:.8g}"}},
    {Expectation::indices,
     Expectation::indices,
     {Code::ACCESSOR_INDEX_PRIMITIVE_RESTART, "index", "indices", "the value that ends a strip", "index {} is {}"}},
    {Expectation::triangles,
     Expectation::triangles,
     {Code::ACCESSOR_INDEX_TRIANGLE_DEGENERATE, "triangle", "triangles", "collapsed to a line or a point",
      "triangle {0}"}},
});

/// Gives the finding, or null if the tally is empty.
Finding* report_tally(RuleContext& context, JsonRef at, const Wording& wording, const Tally& tally) {
  if (tally.count == 0) return nullptr;
  std::vector<std::string> examples;
  constexpr std::size_t kMostWorded = 3;
  for (const auto& example : std::span(tally.examples).first(std::min(tally.examples.size(), kMostWorded))) {
    examples.push_back(fmt::format(fmt::runtime(wording.example), example.element, example.value));
  }
  Finding& finding =
      context
          .report(wording.code, at, "{} {} {}", counted(tally.count, wording.one, wording.many),
                  tally.count == 1 ? "is" : "are", wording.predicate)
          .with_detail(fmt::format("{}{}", fmt::join(examples, ", "), tally.count > examples.size() ? ", ..." : ""))
          .with_count(tally.count);
  if (wording.code == Code::ACCESSOR_VECTOR3_NON_UNIT && tally.examples.front().value > 0.001) {
    finding.help = "apply the object's scale, recalculate the normals, and export again";
  }
  return &finding;
}

/// Reports a tally whose elements are vertices of a skinned primitive, and lists those in the finding.
Finding* report_vertex_tally(RuleContext& context, const SkinUse& use, JsonRef at, const Wording& wording,
                             const Tally& tally) {
  Finding* finding = report_tally(context, at, wording, tally);
  if (finding == nullptr) return nullptr;
  VertexSample& sample = finding->vertices.emplace_back(VertexSample{use.mesh, use.primitive, {}});
  for (const auto& example : tally.examples) sample.indices.push_back(static_cast<std::uint32_t>(example.element));
  return finding;
}

/// Normalising cannot mend weights that are all zero or are for a faulty joint, so those get other help.
void report_bad_sums(RuleContext& context, const SkinUse& use, JsonRef weights, const SkinFaults& faults) {
  constexpr Code kCode = Code::ACCESSOR_WEIGHTS_NON_NORMALIZED;
  const std::size_t unbound = faults.unbound.count;
  if (unbound == faults.bad_sum.count) {
    if (Finding* finding = report_vertex_tally(context, use, weights,
                                               {kCode, "vertex", "vertices", "not weighted to any bone", "vertex {0}"},
                                               faults.unbound))
      finding->help = "assign each such vertex to a bone, by painting weights on it or copying those of its neighbours";
    return;
  }
  Finding& finding = *report_vertex_tally(
      context, use, weights,
      {kCode, "vertex", "vertices", "not weighted to a sum of 1", "the weights of vertex {} add up to {:.7g}"},
      faults.bad_sum);
  if (unbound > 0) {
    finding.message += fmt::format(", and {} of them to no bone at all, such as vertex {}", unbound,
                                   faults.unbound.examples.front().element);
    finding.help = "assign each vertex that has no weights to a bone, then normalise all weights";
  } else if (faults.sums_spoilt_by_joints == faults.bad_sum.count) {
    finding.help =
        "mend the joints of these vertices: the weights add up, but one for a missing or repeated bone does not count";
  }
}

/// Gives how far lossy compression may have moved a bound, which is one seven-bit step of the widest component.
double bound_slack(const AccessorScan& scan) {
  double widest = 0;
  for (const Extent& extent : scan.extents()) widest = std::max(widest, extent.most - extent.least);
  return scan.data().is_lossy ? widest / 127 : 0;
}

/// `sign` is -1 for the minimum and 1 for the maximum.
void check_bound(RuleContext& context, JsonRef bound, double sign, const AccessorScan& scan) {
  const AccessorFormat& format = scan.data().format;
  if (bound.size() != format.components() || context.schema.is_faulty(bound)) return;
  const bool is_float = format.component == ComponentType::float32;
  constexpr std::string_view kCause = "stale bounds";
  const std::string_view word = sign < 0 ? "minimum" : "maximum";
  const auto shown = [&](double value) {
    return is_float ? fmt::to_string(static_cast<float>(value)) : fmt::to_string(value);
  };
  for (std::size_t i = 0; i < bound.size(); ++i) {
    const double declared = is_float ? static_cast<float>(*bound[i].number()) : *bound[i].number();
    const Extent& extent = scan.extents()[i];
    const double actual = sign < 0 ? extent.least : extent.most;
    if (!std::isfinite(actual) || extent.least > extent.most || std::abs(declared - actual) <= bound_slack(scan))
      continue;
    context
        .report(sign < 0 ? Code::ACCESSOR_MIN_MISMATCH : Code::ACCESSOR_MAX_MISMATCH, bound[i],
                "the declared {} is {}, but that of the data is {}", word, shown(declared), shown(actual))
        .with_cause(kCause);
    if (sign * actual < sign * declared) continue;
    context
        .report(sign < 0 ? Code::ACCESSOR_ELEMENT_OUT_OF_MIN_BOUND : Code::ACCESSOR_ELEMENT_OUT_OF_MAX_BOUND, bound[i],
                "the data reaches {}, past its declared {} of {}", shown(actual), word, shown(declared))
        .with_cause(kCause);
  }
}

void check_sparse_indices(RuleContext& context, JsonRef sparse, const AccessorData& data) {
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
               {Code::ACCESSOR_SPARSE_INDEX_OOB, "sparse value", "sparse values", "past the last element", kExample},
               past_end);
  report_tally(
      context, sparse,
      {Code::ACCESSOR_SPARSE_INDICES_NON_INCREASING, "sparse value", "sparse values", "out of order", kExample},
      unordered);
}

void report_expectation_faults(RuleContext& context, JsonRef at, Expectation expectation, const AccessorScan& scan) {
  if (!scan.has_faults()) return;
  for (const ExpectationWording& entry : kWordings) {
    if (entry.use == expectation) report_tally(context, at, entry.wording, scan.faults(entry.fault));
  }
}

void report_stray_indices(RuleContext& context, const ContentUse& use, const Tally& tally) {
  const std::string predicate = fmt::format("past the last of its {}", counted(use.vertex_count, "vertex", "vertices"));
  report_tally(context, use.at, {Code::ACCESSOR_INDEX_OOB, "index", "indices", predicate, "index {} is {}"}, tally);
}

void report_skin_faults(RuleContext& context, const SkinUse& use, const SkinFaults& faults) {
  constexpr std::string_view kJoint = "vertex {} has joint {}";
  const std::string past_end =
      fmt::format("for a joint that {} lacks, as it has only {}", context.label_of("skins", use.skin),
                  context.root["skins"][use.skin]["joints"].size());
  for (std::size_t set = 0; set < faults.sets.size(); ++set) {
    const SkinFaults::OfSet& found = faults.sets[set];
    const JsonRef joints = use.joints(set);
    const JsonRef weights = use.weights(set);
    report_vertex_tally(context, use, joints, {Code::ACCESSOR_JOINTS_INDEX_OOB, "weight", "weights", past_end, kJoint},
                        found.past_end);
    report_vertex_tally(
        context, use, joints,
        {Code::ACCESSOR_JOINTS_INDEX_DUPLICATE, "weight", "weights", "for a joint that the vertex has already", kJoint},
        found.repeated);
    report_vertex_tally(
        context, use, joints,
        {Code::ACCESSOR_JOINTS_USED_ZERO_WEIGHT, "vertex group entry", "vertex group entries", "of weight 0", kJoint},
        found.unweighted);
    report_vertex_tally(context, use, weights,
                        {Code::ACCESSOR_WEIGHTS_NEGATIVE, "weight", "weights", "below zero", "vertex {} has {:.4g}"},
                        found.negative);
    report_bad_sums(context, use, weights, faults);
  }
}

}  // namespace

void check_accessor_contents(RuleContext& context) {
  const DataUses& uses = context.analysis.data_uses();
  const DataScans& scans = context.analysis.data_scans();
  if (scans.stopped_at) {
    context.report(Code::LIMIT_EXCEEDED, scans.stopped_at,
                   "the accessors cover far more data than the asset stores; from here on it was not read");
  }
  for (std::size_t i = 0; i < uses.skinning.size(); ++i)
    report_skin_faults(context, uses.skinning[i], scans.skinning[i]);
  const JsonRef accessors = context.root["accessors"];
  for (std::size_t i = 0; i < scans.accessors.size(); ++i) {
    const auto& scan = scans.accessors[i];
    if (!scan) continue;
    if (scan->data().sparse.count > 0) check_sparse_indices(context, accessors[i]["sparse"], scan->data());
    report_expectation_faults(context, accessors[i], Expectation::finite, *scan);
    if (!scans.has_bounds_to_check[i]) continue;
    check_bound(context, accessors[i]["min"], -1, *scan);
    check_bound(context, accessors[i]["max"], 1, *scan);
  }
  for (const ContentUse& use : uses.content) {
    if (const auto& scan = scans.accessors[use.accessor])
      report_expectation_faults(context, use.at, use.expectation, *scan);
    const auto strays = scans.stray_indices.find({use.accessor, use.vertex_count});
    if (strays != scans.stray_indices.end()) report_stray_indices(context, use, strays->second);
  }
}

}  // namespace rigcheck
