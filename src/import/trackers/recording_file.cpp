#include "import/trackers/recording_file.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "import/side_values.hpp"
#include "json/files/list_stream.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

Bone read_worn_bone(const SideFile& file, std::string_view name, const std::string& pointer, const Humanoid& humanoid) {
  const Bone bone = read_bone(file, name, pointer);
  if (!humanoid.has(bone)) file.fail(pointer, fmt::format("the asset has no {} bone", name));
  return bone;
}

std::vector<Tracker> read_trackers(const SideFile& file, std::string_view key, const Humanoid& humanoid) {
  const JsonRef list = file.root()[key];
  const std::string base = child_pointer("", key);
  if (list ? !list.is_array() : key == "trackers")
    file.fail(base, fmt::format("{} must be a list of trackers", quote(key)));
  if (list.size() > limits::kTrackers) file.fail(base, fmt::format("there are over {} trackers", limits::kTrackers));
  std::vector<Tracker> trackers;
  for (const JsonRef json : list) {
    const std::string pointer = child_pointer(base, trackers.size());
    file.require_object(json, pointer, "a tracker");
    file.allow_only(json, pointer, {"name", "bone", "offset", "forward", "extras"});
    if (json["name"].text().empty() || !json["bone"].string())
      file.fail(pointer, R"(a tracker needs a "name" and a "bone", as text)");
    if (std::ranges::count(trackers, json["name"].text(), &Tracker::name) > 0) {
      file.fail(pointer + "/name", fmt::format("two trackers are called {}", quote(json["name"].text())));
    }
    Tracker& tracker = trackers.emplace_back();
    tracker.name = json["name"].text();
    tracker.bone = read_worn_bone(file, json["bone"].text(), pointer + "/bone", humanoid);
    if (json["offset"]) tracker.offset = read_vector(file, json["offset"], pointer + "/offset", "tracker's offset");
    if (json["forward"])
      tracker.forward = read_vector(file, json["forward"], pointer + "/forward", "tracker's forward");
    if (tracker.forward && tracker.forward->isZero(0))
      file.fail(pointer + "/forward", "a forward of zeros is no direction");
  }
  return trackers;
}

TrackerSetup read_setup(const SideFile& file, const Humanoid& humanoid, Notes& notes) {
  const JsonRef root = file.root();
  file.require_object(root, "", "a recording");
  file.allow_only(root, "", {"calibrationPose", "trackers", "outputs", "boneLengths", "frames", "extras"});
  const std::string_view pose = root["calibrationPose"] ? root["calibrationPose"].text() : "rest";
  if (pose != "rest" && pose != "arms-down")
    file.fail("/calibrationPose", R"(the calibration pose is "rest" or "arms-down")");
  TrackerSetup setup{
      pose == "arms-down", read_trackers(file, "trackers", humanoid), read_trackers(file, "outputs", humanoid), {}};
  if (setup.trackers.empty()) file.fail("/trackers", "there is no tracker");
  if (root["boneLengths"]) file.require_object(root["boneLengths"], "/boneLengths", "\"boneLengths\"");
  for (const auto& [name, value] : distinct_members(root["boneLengths"])) {
    const std::string pointer = child_pointer("/boneLengths", name);
    const Bone bone = read_worn_bone(file, name, pointer, humanoid);
    setup.bone_lengths[bone] = read_number(file, value, pointer);
    if (setup.bone_lengths[bone] <= 0.0) file.fail(pointer, "a bone's length must be above 0 metres");
    if (!end_of(humanoid, bone))
      notes.warnings.push_back(fmt::format("no bone follows {}, so its length has no effect", name));
  }
  return setup;
}

/// Takes frames one by one. They may come before the list of trackers, so names are matched only at the end.
class FrameReader {
 public:
  explicit FrameReader(Path path) : path_(std::move(path)) {}

  void read(std::string_view text, std::size_t line) {
    const std::size_t index = recording_.times.size();
    const SideFile file(path_, std::string(text), {line, fmt::format("frame {}", index)});
    const JsonRef frame = file.root();
    file.require_object(frame, "", "a frame");
    file.allow_only(frame, "", {"time", "calibrate", "trackers", "extras"});
    read_time(file, frame["time"]);
    if (frame["calibrate"] && !frame["calibrate"].boolean()) file.fail("/calibrate", R"("calibrate" is true or false)");
    const bool calibrates = index == 0 || frame["calibrate"].boolean() == true;
    if (calibrates) recording_.calibrations.push_back(index);
    if (frame["trackers"]) file.require_object(frame["trackers"], "/trackers", "\"trackers\"");
    for (const auto& [name, reading] : distinct_members(frame["trackers"])) read_reading(file, name, reading);
    for (auto& [name, seen] : seen_) {
      if (!hold(seen.track.positions) && calibrates && !seen.absent_at) seen.absent_at = file.located("", "");
      if (!hold(seen.track.rotations) && calibrates && !seen.absent_at) seen.absent_at = file.located("", "");
    }
    if (index == 0) first_frame_ = file.located("", "");
    if (recording_.times.size() * (1 + 7 * seen_.size()) > limits::kKeyframeNumbers)
      file.fail("", "the recording is too long; split it");
  }

  Recording finish(const SideFile& file, TrackerSetup setup) {
    if (recording_.times.empty()) file.fail("/frames", R"("frames" must be a list with at least one frame)");
    std::vector<std::string_view> names;
    for (const Tracker& tracker : setup.trackers) names.emplace_back(tracker.name);
    for (const auto& [name, seen] : seen_) {
      if (std::ranges::count(names, name) > 0) continue;
      const auto nearest = nearest_word(name, names);
      throw UsageError(ErrorCode::file_invalid, fmt::format("{}{} is not one of the \"trackers\"{}", seen.first_at,
                                                            quote(name), nearest ? "; " + did_you_mean(*nearest) : ""));
    }
    // A growing vector would copy its deques.
    recording_.tracks.reserve(setup.trackers.size());
    for (const Tracker& tracker : setup.trackers) {
      const auto seen = seen_.find(tracker.name);
      if (seen == seen_.end() || seen->second.absent_at) {
        throw UsageError(
            ErrorCode::file_invalid,
            fmt::format("{}tracker {} is absent at calibration, or lacks a part that it has elsewhere; every tracker "
                        "must be read there",
                        seen == seen_.end() ? first_frame_ : *seen->second.absent_at, quote(tracker.name)));
      }
      recording_.tracks.push_back(std::move(seen->second.track));
    }
    recording_.setup = std::move(setup);
    return std::move(recording_);
  }

 private:
  /// Holds what the frames have given for one tracker. Each place in the file is kept as the start of an error message.
  struct Seen {
    Recording::Track track;
    std::string first_at;
    std::optional<std::string> absent_at;
  };

  void read_time(const SideFile& file, JsonRef json) {
    if (!json) file.fail("", R"(it has no "time")");
    const double time = read_number(file, json, "/time");
    if (!recording_.times.empty() && time < recording_.times.back()) {
      file.fail("/time", fmt::format("time goes backward, from {} s to {} s", recording_.times.back(), time));
    }
    recording_.times.push_back(time);
  }

  void read_reading(const SideFile& file, std::string_view name, JsonRef reading) {
    const std::string pointer = child_pointer("/trackers", name);
    file.require_object(reading, pointer, "a reading");
    file.allow_only(reading, pointer, {"position", "rotation", "extras"});
    if (!reading["position"] && !reading["rotation"])
      file.fail(pointer, R"(a reading needs a "position", a "rotation" or both)");
    auto seen = seen_.find(name);
    if (seen == seen_.end()) {
      if (seen_.size() == limits::kTrackers)
        file.fail(pointer, fmt::format("there are over {} trackers", limits::kTrackers));
      seen = seen_.emplace(name, Seen{{}, file.located(pointer, ""), std::nullopt}).first;
    }
    const auto store = [&](auto& values, const auto& value) {
      if (values.size() + 1 == recording_.times.size()) {
        values.push_back(value.template cast<float>());
      } else if (!seen->second.absent_at) {
        seen->second.absent_at = first_frame_;
      }
    };
    Recording::Track& track = seen->second.track;
    if (reading["position"])
      store(track.positions, read_vector(file, reading["position"], pointer + "/position", "position"));
    if (reading["rotation"])
      store(track.rotations, read_quaternion(file, reading["rotation"], pointer + "/rotation").normalized());
  }

  /// Repeats the last value if this frame had none, and gives false if it did so.
  template <typename Value>
  bool hold(std::deque<Value>& values) const {
    if (values.empty() || values.size() == recording_.times.size()) return true;
    values.push_back(values.back());
    return false;
  }

  Path path_;
  Recording recording_;
  std::map<std::string, Seen, std::less<>> seen_;
  std::string first_frame_;
};

void warn_of_units(const Recording& recording, Notes& notes) {
  constexpr float kAboveAnyone = 30;
  for (std::size_t i = 0; i < recording.tracks.size(); ++i) {
    const auto& positions = recording.tracks[i].positions;
    if (positions.empty() || positions.front().y() < kAboveAnyone) continue;
    notes.warnings.push_back(
        fmt::format("tracker {} starts {:g} m up; positions are in metres, not centimetres or millimetres",
                    quote(recording.setup.trackers[i].name), positions.front().y()));
    break;
  }
  const double step = (recording.times.back() - recording.times.front()) / static_cast<double>(recording.times.size());
  if (recording.times.size() >= 10 && step > 3)
    notes.warnings.push_back(
        fmt::format("the frames are about {:.0f} s apart; times are in seconds, not milliseconds", step));
}

}  // namespace

Recording read_recording(const FileReader& files, const Path& path, const Humanoid& humanoid, Notes& notes) {
  FrameReader frames(path);
  const SideFile file(path, stream_json_list(files, path, "frames", [&](std::string_view text, std::size_t line) {
                        frames.read(text, line);
                      }));
  Recording recording = frames.finish(file, read_setup(file, humanoid, notes));
  warn_of_units(recording, notes);
  // Clocks count from power-on or from 1970, and at such large times float keys cannot tell frames apart.
  constexpr double kLatestStart = 60;
  if (const double start = recording.times.front(); start < 0 || start > kLatestStart) {
    for (double& time : recording.times) time -= start;
    notes.remarks.push_back(fmt::format("the recording starts at {} s; times are counted from there", start));
  }
  if (recording.times.back() > std::numeric_limits<float>::max())
    file.fail("/frames", "the recording lasts too long for keys");
  return recording;
}

}  // namespace rigcheck
