#include "report/frames/frame_table.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "animate/frame_runs.hpp"
#include "base/text/text.hpp"
#include "report/terminal_style.hpp"
#include "report/text_table.hpp"

namespace rigcheck {
namespace {

/// A clip with more frames than this is sampled less often than asked, since the table only sums it up.
constexpr double kMostFrames = 100'000;

std::string numbers_text(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) {
    text += fmt::format("{}{:6.3f}", text.empty() ? "" : " ", std::abs(number) < 0.0005 ? 0 : number);
  }
  return text;
}

std::string vector_text(const Eigen::Vector3d& vector) {
  return numbers_text({vector.data(), 3});
}

std::string rotation_text(const Affine& world) {
  Eigen::Vector4d xyzw = decompose(world).rotation.coeffs();
  if (xyzw.w() < 0) xyzw = -xyzw;
  return numbers_text({xyzw.data(), 4});
}

/// Tracks the largest turn and the largest move of one thing, and when they happen.
class Change {
 public:
  [[gnu::flatten]] void note(const Transform& from, const Transform& to, double time) {
    turn_.raise({(from.rotation.conjugate() * to.rotation).vec().squaredNorm(), time});
    move_.raise({(from.translation - to.translation).squaredNorm(), time});
  }

  void note(const Change& later) {
    turn_.raise(later.turn_);
    move_.raise(later.move_);
  }

  [[nodiscard]] std::string turn_text(bool timed) const {
    const double degrees = to_degrees(2 * std::asin(std::min(std::sqrt(turn_.squared), 1.0)));
    return degrees < 0.05 ? "-" : fmt::format("{:.1f}°{}", degrees, when(turn_, timed));
  }

  [[nodiscard]] std::string move_text(bool timed) const {
    const double metres = std::sqrt(move_.squared);
    return metres < 5e-6 ? "-" : length_text(metres) + when(move_, timed);
  }

 private:
  struct Peak {
    double squared = 0;  ///< This is the square of a move in metres, or of the sine of half a turn's angle.
    double time = 0;

    /// The margin keeps the first of several peaks that differ only by rounding.
    void raise(const Peak& other) {
      if (other.squared > squared * (1 + 1e-6)) *this = other;
    }
  };

  static std::string when(const Peak& peak, bool timed) { return timed ? fmt::format(" at {:.4g} s", peak.time) : ""; }

  Peak turn_;
  Peak move_;
};

class FrameTable {
 public:
  FrameTable(const Pipeline& pipeline, const FrameReportOptions& options, bool colour)
      : pipeline_(pipeline),
        rig_(pipeline.rig()),
        options_(options),
        colour_(colour),
        nodes_(reported_nodes(pipeline, options)) {}

  [[nodiscard]] std::string format(std::span<const SharedTake> takes) const {
    std::string out =
        fmt::format("{}: {}, {}, {}, {}\n", printable(options_.asset), counted(rig_.constraints.size(), "constraint"),
                    counted(rig_.seats.size(), "seat"), counted(rig_.virtual_transforms.size(), "virtual transform"),
                    counted(rig_.clips().size(), "clip"));
    if (nodes_.empty() && rig_.seats.empty() && rig_.virtual_transforms.empty()) {
      return out + fmt::format("There is nothing to resolve{}.\n", options_.all_nodes_hint);
    }
    const SharedTake shown = takes.front()->info().instant ? takes.front() : rest_take();
    const Frame frame = Player(pipeline_, shown).solve(shown->info().instant.value_or(0));
    out += heading(take_label(shown->info())) + node_table(frame) + seat_table(frame) + virtual_transform_table(frame);
    std::vector<Row> outputs{{"Output tracker", "World position (m)", "World rotation (x y z w)"}};
    for (const auto& [name, world] : frame.output_trackers)
      outputs.push_back({std::string(name), vector_text(world.translation()), rotation_text(world)});
    if (shown == takes.front()) out += aligned(std::move(outputs), colour_);
    for (const SharedTake& take : takes) {
      if (!take->info().instant) out += clip_table(take, frame);
    }
    return out;
  }

 private:
  [[nodiscard]] std::string heading(std::string text) const {
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return fmt::format("\n{}\n", styled(printable(text), Style::strong, colour_));
  }

  [[nodiscard]] std::string name_of(NodeIndex node) const { return node_name(rig_, node); }

  [[nodiscard]] std::map<NodeIndex, std::string> drivers() const {
    std::map<NodeIndex, std::string> texts;
    for (const Constraint& constraint : rig_.constraints) {
      std::string& text = texts[constraint.destination];
      text += fmt::format("{}{} {} {}", text.empty() ? "" : "; ", constraint.kind_name(),
                          constraint.is_aim() ? "at" : "of", name_of(constraint.source));
      if (constraint.weight != 1) text += fmt::format(" × {:.3g}", constraint.weight);
    }
    // The last stage to drive a node has the last word.
    for (auto stage = pipeline_.stages().rbegin(); stage != pipeline_.stages().rend(); ++stage) {
      for (const NodeProperty& target : (*stage)->driven()) texts.try_emplace(target.node, (*stage)->name());
    }
    return texts;
  }

  [[nodiscard]] std::string node_table(const Frame& frame) const {
    std::map<NodeIndex, std::string> driver = drivers();
    std::vector<Row> rows{{"Node", "Driven by", "Turned", "Moved", "World position (m)", "World rotation (x y z w)"}};
    for (const NodeIndex node : nodes_) {
      Change change;
      change.note(rig_.nodes[node].rest, frame.pose.local[node], 0);
      rows.push_back({name_of(node), driver[node], change.turn_text(false), change.move_text(false),
                      vector_text(frame.pose.world[node].translation()), rotation_text(frame.pose.world[node])});
    }
    return aligned(std::move(rows), colour_);
  }

  [[nodiscard]] std::string seat_table(const Frame& frame) const {
    std::vector<Row> rows{{"Seat", "Target", "World position (m)", "Direction", "In world axes"}};
    for (std::size_t i = 0; i < rig_.seats.size(); ++i) {
      const std::string name = name_of(rig_.seats[i].node) + (rig_.seats[i].trigger ? " (trigger)" : "");
      const auto& [points, axes, targets] = frame.seats[i];
      if (!axes || !targets) {
        rows.push_back({name, "none", "flattened by a scale"});
        continue;
      }
      rows.push_back({name, "hips", vector_text(targets->hips), "forward", vector_text(axes->forward)});
      rows.push_back({"", "knee", vector_text(targets->knee), "up", vector_text(axes->up)});
      rows.push_back({"", "foot", vector_text(targets->foot), "spine", vector_text(axes->spine)});
    }
    return aligned(std::move(rows), colour_);
  }

  [[nodiscard]] std::string virtual_transform_table(const Frame& frame) const {
    std::vector<Row> rows{{"Virtual transform", "Parent", "World position (m)", "World rotation (x y z w)"}};
    for (std::size_t i = 0; i < rig_.virtual_transforms.size(); ++i) {
      const Affine& world = frame.virtual_transforms[i];
      rows.push_back({rig_.virtual_transforms[i].name, name_of(rig_.virtual_transforms[i].parent),
                      vector_text(world.translation()), rotation_text(world)});
    }
    return aligned(std::move(rows), colour_);
  }

  /// Visits the local transforms of the nodes, then the world transforms of the seats and the virtual transforms.
  template <typename Visit>
  void visit_followed(const Frame& frame, const Visit& visit) const {
    for (const NodeIndex node : nodes_) visit(frame.pose.local[node]);
    for (const Seat& seat : rig_.seats) visit(decompose(frame.pose.world[seat.node]));
    for (const Affine& world : frame.virtual_transforms) visit(decompose(world));
  }

  [[nodiscard]] std::string clip_table(const SharedTake& take, const Frame& at_rest) const {
    const TakeInfo& info = take->info();
    const FrameTimes times(info, info.duration * options_.frames_per_second > kMostFrames ? kMostFrames / info.duration
                                                                                          : options_.frames_per_second);
    std::vector<Transform> rest;
    visit_followed(at_rest, [&](const Transform& transform) { rest.push_back(transform); });
    std::vector<Change> changes(rest.size());
    for_each_frame_run<std::vector<Change>>(
        pipeline_, take, times, options_.threads,
        [&](std::vector<Change>& run, std::size_t /*index*/, const Frame& frame) {
          run.resize(rest.size());
          std::size_t i = 0;
          visit_followed(frame, [&](const Transform& now) {
            run[i].note(rest[i], now, frame.time);
            ++i;
          });
        },
        [&](const std::vector<Change>& run, std::size_t /*done*/) {
          for (std::size_t i = 0; i < rest.size(); ++i) changes[i].note(run[i]);
        });

    std::vector<Row> rows{{"Farthest from rest", "Space", "Turned", "Moved"}};
    const auto add_row = [&](const std::string& name, const char* space) {
      const Change& change = changes[rows.size() - 1];
      rows.push_back({name, space, change.turn_text(true), change.move_text(true)});
    };
    for (const NodeIndex node : nodes_) add_row(name_of(node), "local");
    for (const Seat& seat : rig_.seats) add_row(name_of(seat.node) + " (seat)", "world");
    for (const VirtualTransform& transform : rig_.virtual_transforms) add_row(transform.name, "world");
    return heading(fmt::format("{}: {:.4g} s, {}", take_label(info), info.duration, counted(times.size(), "frame"))) +
           aligned(std::move(rows), colour_);
  }

  const Pipeline& pipeline_;
  const Rig& rig_;
  const FrameReportOptions& options_;
  bool colour_;
  std::vector<NodeIndex> nodes_;
};

}  // namespace

std::string format_frame_table(const Pipeline& pipeline, std::span<const SharedTake> takes,
                               const FrameReportOptions& options, bool colour) {
  return FrameTable(pipeline, options, colour).format(takes);
}

}  // namespace rigcheck
