#include "ops/diff_rigs/clips/number_tracks.hpp"

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "json/pointer.hpp"
#include "solve/playback.hpp"

namespace rigcheck::diffing {
namespace {

/// Gives a track with no keys yet, or nothing if the channel moves a node or has no target.
std::optional<NumberTrack> track_for(JsonRef channel, std::size_t node_count) {
  if (const auto target = channel_target(channel))
    return target->path == "weights" && target->node < node_count ? std::optional(NumberTrack{target->node})
                                                                  : std::nullopt;
  const auto pointer = channel["target"].extension(kAnimationPointer)["pointer"].string();
  if (!pointer) return std::nullopt;
  const std::vector<std::string> tokens = pointer_tokens(*pointer);
  if (tokens.size() == 4 && tokens[0] == "nodes" && tokens[2] == "weights") {
    const auto node = parse_index(tokens[1]);
    const auto target = parse_index(tokens[3]);
    if (node && *node < node_count && target) return NumberTrack{node, *target};
  }
  return NumberTrack{std::nullopt, 0, *pointer};
}

}  // namespace

Channel NumberTrack::curve(std::size_t number) const {
  std::vector<float> spread(values.size() / width * 3);
  for (std::size_t i = 0; i < spread.size() / 3; ++i) spread[3 * i] = values[i * width + number];
  return {0, 0, Property::translation, interpolation, times, SharedFloats(std::move(spread))};
}

double NumberTrack::range() const {
  const bool is_spline = interpolation == Interpolation::cubic_spline;
  double widest = 0;
  for (std::size_t number = 0; number < width; ++number) {
    // A spline's key is a tangent, a value and a tangent.
    const std::size_t first = (is_spline ? width : 0) + number;
    std::pair<double, double> ends{values[first], values[first]};
    for (std::size_t i = first; i < values.size(); i += is_spline ? 3 * width : width)
      ends = {std::min<double>(ends.first, values[i]), std::max<double>(ends.second, values[i])};
    widest = std::max(widest, ends.second - ends.first);
  }
  return widest;
}

double number_at(const Channel& curve, double time) {
  Transform holder;
  play_channel(curve, time, holder);
  return holder.translation.x();
}

TrackReader::TrackReader(const Version& version)
    : version_(version),
      budget_(limits::kPlayedNumbers + limits::kPlayedNumbersPerByte * version.analysis.document.data_size()) {}

std::vector<NumberTrack> TrackReader::tracks_of(std::size_t animation) {
  const JsonRef json = version_.root["animations"][animation];
  std::vector<NumberTrack> tracks;
  for (const JsonRef channel : json["channels"]) {
    auto track = track_for(channel, version_.roles.size());
    if (!track) continue;
    read_keys(json["samplers"].at(channel["sampler"].index()), *track);
    tracks.push_back(std::move(*track));
  }
  return tracks;
}

void TrackReader::read_keys(JsonRef sampler, NumberTrack& track) {
  const auto& input = version_.analysis.document.accessor(sampler["input"]).data;
  const auto& output = version_.analysis.document.accessor(sampler["output"]).data;
  if (!input || !output || input->count == 0 || input->format != AccessorFormat()) return;
  const std::size_t numbers = output->count * output->format.components();
  const std::size_t elements = input->count * (is_spline(sampler) ? 3 : 1);
  if (numbers == 0 || numbers % elements != 0 || !budget_.spend(input->count + numbers)) return;
  std::vector<float> times = read_floats(*input);
  std::vector<float> values = read_floats(*output);
  if (!are_finite(times) || !are_finite(values) || !std::ranges::is_sorted(times)) return;
  track.interpolation = interpolation_named(sampler["interpolation"].text()).value_or(Interpolation::linear);
  track.times = SharedFloats(std::move(times));
  track.values = SharedFloats(std::move(values));
  track.width = numbers / elements;
}

}  // namespace rigcheck::diffing
