#include "animate/takes/motion_face.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text/text.hpp"
#include "solve/playback.hpp"

namespace rigcheck {

MotionFace::MotionFace(const Rig& motion, const Clip& clip, const Avatar& avatar)
    : avatar_(avatar), duration_(clip.duration) {
  std::map<NodeProperty, const Channel*> channels;
  for (const Channel& channel : clip.channels) channels[target_of(channel)] = &channel;
  if (const Channel* channel = motion.face.gaze ? channels[{*motion.face.gaze, Property::rotation}] : nullptr)
    gaze_ = *channel;
  for (const auto& [name, node] : motion.face.expressions) {
    const Channel* channel = channels[{node, Property::translation}];
    if (channel == nullptr) continue;
    if (const auto index = find(name)) {
      tracks_.emplace_back(*index, *channel);
      played_.push_back(*index);
    } else {
      unknown_.push_back(quote(name));
    }
  }
  if (!gaze_ || !avatar.eyes.uses_expressions) return;
  for (const auto& [name, value] : gaze_expressions(avatar.eyes, {})) {
    if (const auto index = find(name)) played_.push_back(*index);
  }
}

std::optional<std::size_t> MotionFace::find(std::string_view expression) const {
  const auto& all = avatar_.expressions;
  auto found = std::ranges::find(all, expression, &Expression::name);
  // VRM 0.x has no preset for "surprised", and avatars have a custom "Surprised".
  if (found == all.end())
    found =
        std::ranges::find(all, lower_case(expression), [](const Expression& each) { return lower_case(each.name); });
  return found == all.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - all.begin()));
}

Gaze MotionFace::gaze(double time) const {
  Transform local;
  play_channel(gaze_.value(), time, local);
  return gaze_of(local.rotation);
}

std::vector<float> MotionFace::weights(NodeIndex node, double time) const {
  std::vector<double> values(avatar_.expressions.size());
  for (const auto& [index, channel] : tracks_) {
    Transform local;
    play_channel(channel, time, local);
    values[index] = local.translation.x();
  }
  if (gaze_ && avatar_.eyes.uses_expressions) {
    for (const auto& [name, value] : gaze_expressions(avatar_.eyes, gaze(time))) {
      if (const auto index = find(name)) values[*index] = value;
    }
  }
  values = expression_outputs(avatar_.expressions, std::move(values));
  // A runtime clears each target that any expression is bound to, and leaves the others as they are.
  std::vector<float> weights = avatar_.rest_weights.at(node);
  for (const bool clears : {true, false}) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (const MorphBind& bind : avatar_.expressions[i].binds) {
        if (bind.node == node)
          weights[bind.target] =
              clears ? 0 : weights[bind.target] + static_cast<float>(values[i] * std::clamp(bind.weight, -1e6, 1e6));
      }
    }
  }
  return weights;
}

std::vector<MorphTrack> MotionFace::morph_tracks() const {
  std::set<NodeIndex> nodes;
  for (const std::size_t index : played_) {
    for (const MorphBind& bind : avatar_.expressions[index].binds) nodes.insert(bind.node);
  }
  std::vector<Channel> channels;
  for (const auto& track : tracks_) channels.push_back(track.second);
  if (gaze_ && avatar_.eyes.uses_expressions) channels.push_back(*gaze_);
  std::vector<MorphTrack> tracks;
  for (const NodeIndex node : nodes) {
    tracks.push_back({node, key_times(channels, duration_), [this, node](double time) { return weights(node, time); }});
  }
  return tracks;
}

std::vector<Note> MotionFace::left_out() const {
  std::vector<Note> words;
  if (!unknown_.empty()) words.emplace_back("expressions that the avatar lacks: ", unknown_);
  std::vector<std::string> of_materials;
  for (const std::size_t index : played_) {
    if (avatar_.expressions[index].changes_materials) of_materials.push_back(quote(avatar_.expressions[index].name));
  }
  if (!of_materials.empty()) words.emplace_back("what expressions do to materials and UVs: ", of_materials);
  if (gaze_ && avatar_.eyes.uses_expressions && played_.size() == tracks_.size()) {
    words.emplace_back("the gaze: the avatar's eyes move by expressions, and it has none for them");
  }
  return words;
}

}  // namespace rigcheck
