#include "rules/clip/clip_words.hpp"

#include "rig/rig.hpp"

namespace rigcheck {
namespace {

std::string clips_text(std::span<const Clip* const> clips) {
  std::vector<std::string> names;
  names.reserve(clips.size());
  for (const Clip* clip : clips) names.push_back(clip_label(*clip));
  return listed(names, "and", kMostNamed);
}

}  // namespace

std::string seconds_text(double time) {
  return std::abs(time) < 1e6 ? fmt::format("{:.2f} s", time) : fmt::format("{:.3g} s", time);
}

std::string moment_text(const Clip& clip, double time) {
  return fmt::format("at {} in {}", seconds_text(time), clip_label(clip));
}

std::string other_clips_text(std::span<const Clip* const> clips) {
  return clips.empty() ? "" : "also in " + clips_text(clips);
}

std::string other_nodes_text(const Rig& rig, std::span<const NodeIndex> nodes, std::string_view kind) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeIndex node : nodes) names.push_back(node_label(rig, node, kind));
  return names.empty() ? "" : "also " + listed(names, "and", kMostNamed);
}

std::string joined_clauses(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + "; " + second;
}

Finding& report_at_channel(RuleContext& context, Code code, const Clip& clip, const Channel& channel, double time,
                           std::string message) {
  Finding& finding =
      context.add(code, fmt::format("/animations/{}/channels/{}", clip.animation, channel.index), std::move(message));
  finding.moment = {clip.animation, time};
  // Which node is the worst changes with small edits, so a baseline knows the finding by its clip alone.
  return finding.with_subject(clip_label(clip)).with_nodes({channel.node});
}

void report_sampled_clips(RuleContext& context, std::span<const Clip* const> clips, std::string_view what) {
  if (clips.empty()) return;
  context
      .add(Code::CHECK_SAMPLED, fmt::format("/animations/{}", clips.front()->animation),
           fmt::format("only some instants of {} were played to check the {}", clips_text(clips), what))
      .with_count(clips.size());
}

}  // namespace rigcheck
