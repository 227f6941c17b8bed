#include "json/write/builder.hpp"
#include "report/changes/change_formats.hpp"

namespace rigcheck {
namespace {

constexpr auto kKinds =
    std::to_array<std::string_view>({"lost", "redirected", "changed", "unchecked", "added", "note"});
constexpr auto kTopics =
    std::to_array<std::string_view>({"extension", "bone", "node", "mesh", "skin", "morphTarget", "clip", "restPose",
                                     "bindPose", "weights", "duration", "motion", "morphMotion", "propertyMotion"});
static_assert(kKinds.size() == static_cast<std::size_t>(ChangeKind::note) + 1);
static_assert(kTopics.size() == static_cast<std::size_t>(Topic::property_motion) + 1);

void write_tolerance(JsonBuilder& out, const WorldError& tolerance) {
  out.object([&] {
    out.member("degrees", tolerance.degrees);
    out.member("metres", tolerance.metres);
  });
}

void write_measure(JsonBuilder& out, const ChangeSize& measure) {
  if (measure.clip) {
    out.member("animation", measure.clip->index);
    out.member("clip", measure.clip->name);
  }
  if (measure.node) {
    out.member("node", measure.node->index);
    out.member("name", measure.node->name);
  }
  for (const auto& [key, amount] : {std::pair{"time", measure.time},
                                    {"degrees", measure.degrees},
                                    {"metres", measure.metres},
                                    {"scale", measure.scale},
                                    {"weight", measure.weight},
                                    {"seconds", measure.seconds}}) {
    if (amount) out.member(key, *amount);
  }
}

void write_change(JsonBuilder& out, const RigChange& change) {
  out.member("kind", kKinds.at(static_cast<std::size_t>(change.kind)));
  out.member("topic", kTopics.at(static_cast<std::size_t>(change.topic)));
  out.member("fails", is_harm(change.kind));
  out.member("message", change.message);
  out.key("items").values(change.items);
  if (!change.pointer.empty()) out.member("pointer", change.pointer);
  write_measure(out, change.measure);
}

}  // namespace

std::string changes_json(const RigDiff& diff) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("format", 1);
    out.member("before", diff.before.document().path.string());
    out.member("after", diff.after.document().path.string());
    write_tolerance(out.key("tolerance"), diff.tolerance);
    write_tolerance(out.key("motionTolerance"), diff.motion_tolerance);
    out.member("intact", !diff.is_harmed());
    out.key("changes").objects(diff.changes, [&](const RigChange& change) { write_change(out, change); });
    out.key("largestMotion");
    if (diff.largest_motion) {
      out.object([&] { write_measure(out, *diff.largest_motion); });
    } else {
      out.raw("null");
    }
    out.key("summary").object([&] {
      for (std::size_t kind = 0; kind < kKinds.size(); ++kind)
        out.member(kKinds[kind], std::ranges::count(diff.changes, static_cast<ChangeKind>(kind), &RigChange::kind));
    });
  });
  return out.take();
}

}  // namespace rigcheck
