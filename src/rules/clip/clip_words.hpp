// The rules that look at clips share these phrases, so that every finding names a moment in the same way.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "rig/clip.hpp"
#include "rules/context.hpp"

namespace rigcheck {

/// A finding names this many other clips or nodes.
inline constexpr std::size_t kMostNamed = 4;

/// Gives words such as `1.25 s`.
[[nodiscard]] std::string seconds_text(double time);
/// Gives words such as `at 1.25 s in clip "Wave"`.
[[nodiscard]] std::string moment_text(const Clip& clip, double time);
/// Gives words such as `also in clip "Run" and clip "Walk"`, or none for no clips.
[[nodiscard]] std::string other_clips_text(std::span<const Clip* const> clips);
/// Gives words such as `also node "Hand" and node "Foot"`, or none for no nodes. `kind` is the word for a node.
[[nodiscard]] std::string other_nodes_text(const Rig& rig, std::span<const NodeIndex> nodes,
                                           std::string_view kind = "node");
/// Joins two clauses of a finding's detail. Either may be empty.
[[nodiscard]] std::string joined_clauses(const std::string& first, const std::string& second);

/// Reports at the channel, and marks the finding with the moment and the channel's node.
Finding& report_at_channel(RuleContext& context, Code code, const Clip& clip, const Channel& channel, double time,
                           std::string message);
/// Says that only some instants of these clips were played to check `what`. It says nothing if there are no clips.
void report_sampled_clips(RuleContext& context, std::span<const Clip* const> clips, std::string_view what);

}  // namespace rigcheck
