#include "import/bvh/hierarchy_section.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"

namespace rigcheck {
namespace {

/// The names are in the order of BvhChannel::Kind, and then of the axes.
constexpr auto kChannelNames = std::to_array<std::string_view>(
    {"Xposition", "Yposition", "Zposition", "Xrotation", "Yrotation", "Zrotation", "Xscale", "Yscale", "Zscale"});

std::optional<BvhChannel> channel_named(std::string_view word) {
  for (std::size_t i = 0; i < kChannelNames.size(); ++i) {
    if (is_keyword(word, lower_case(kChannelNames.at(i))))
      return BvhChannel{static_cast<BvhChannel::Kind>(i / 3), i % 3};
  }
  return std::nullopt;
}

std::string_view name_of(const BvhChannel& channel) {
  return kChannelNames.at(3 * static_cast<std::size_t>(channel.kind) + channel.axis);
}

/// Says whether the word starts something new, so that a list before it has ended.
bool ends_a_list(std::string_view word) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"", "{", "}", "root", "joint", "end", "endsite", "offset", "channels", "motion"});
  return std::ranges::any_of(kWords, [&](std::string_view keyword) { return is_keyword(word, keyword); });
}

class HierarchyReader {
 public:
  HierarchyReader(BvhScanner& scanner, BvhFile& file) : scanner_(scanner), file_(file) {}

  void run() {
    if (!scanner_.accept("hierarchy"))
      scanner_.fail_expecting("HIERARCHY, with which a BVH file starts", scanner_.peek(), "export the motion as BVH");
    if (!is_keyword(scanner_.peek(), "root")) scanner_.fail_expecting("ROOT", scanner_.peek());
    while (is_keyword(scanner_.peek(), "root")) {
      open_joint(scanner_.take(), /*is_end_site=*/false);
      while (!open_.empty()) read_statement();
    }
  }

 private:
  /// A block is a joint whose closing brace is still to come.
  struct Block {
    std::size_t joint = 0;
    bool has_offset = false;
    bool has_channels = false;
  };

  BvhJoint& joint() { return file_.joints[open_.back().joint]; }
  std::string joint_label() { return label("joint", joint().name, open_.back().joint); }

  void read_statement() {
    const std::string_view word = scanner_.take();
    const bool takes_children = !joint().is_end_site;
    if (word == "}") {
      close_joint();
    } else if (is_keyword(word, "offset")) {
      read_offset(word);
    } else if (is_keyword(word, "channels")) {
      read_channels(word);
    } else if (takes_children && is_keyword(word, "joint")) {
      open_joint(word, /*is_end_site=*/false);
    } else if (takes_children &&
               (is_keyword(word, "endsite") || (is_keyword(word, "end") && scanner_.accept("site")))) {
      open_joint(word, /*is_end_site=*/true);
    } else if (ends_a_list(word) && word != "{") {
      scanner_.fail_expecting(fmt::format("a }} to close {} of line {}", joint_label(),
                                          scanner_.line_of(scanner_.word_at(joint().source_offset))),
                              word, "add the } that is missing, which may belong to a joint further in");
    } else {
      scanner_.fail_expecting(fmt::format("OFFSET, CHANNELS, JOINT, End Site or }} in {}", joint_label()), word);
    }
  }

  void open_joint(std::string_view keyword, bool is_end_site) {
    if (file_.joints.size() == limits::kBvhJoints) {
      scanner_.fail(Code::LIMIT_EXCEEDED, keyword,
                    fmt::format("the skeleton has more than {} joints and End Sites", limits::kBvhJoints));
    }
    const auto parent = open_.empty() ? std::nullopt : std::optional(open_.back().joint);
    const std::string_view written = scanner_.take_name();
    std::string name = is_end_site ? joint().name + "_end" : valid_utf8(written);
    // Each End Site copies its parent's name, so a long one could take far more memory than the file does.
    if (name.size() > kLongestName + (is_end_site ? 4 : 0)) {
      scanner_.fail(Code::LIMIT_EXCEEDED, written, fmt::format("a joint's name is over {} bytes long", kLongestName),
                    "end the line after the name, or give the joint a shorter one");
    }
    open_.push_back({file_.joints.size()});
    file_.joints.push_back({std::move(name), parent, is_end_site, scanner_.offset_of(keyword)});
    if (!scanner_.accept("{")) scanner_.fail_expecting("a { to open " + joint_label(), scanner_.peek());
  }

  void close_joint() {
    if (!open_.back().has_offset) {
      scanner_.fail(Code::BVH_SYNTAX_INVALID, scanner_.word_at(joint().source_offset), joint_label() + " has no OFFSET",
                    "add a line such as OFFSET 0 0 0 after its {");
    }
    open_.pop_back();
  }

  void allow_once(bool& is_seen, std::string_view keyword) {
    if (!std::exchange(is_seen, true)) return;
    scanner_.fail(Code::BVH_SYNTAX_INVALID, keyword, fmt::format("{} has {} twice", joint_label(), keyword),
                  "delete one of the two, or add the JOINT line and the { that are missing between them");
  }

  void read_offset(std::string_view keyword) {
    allow_once(open_.back().has_offset, keyword);
    for (double& part : joint().offset) {
      if (ends_a_list(scanner_.peek()))
        scanner_.fail_expecting("three numbers in the OFFSET of " + joint_label(), scanner_.peek());
      const auto number = scanner_.take_number();
      if (!number) scanner_.fail_as_number(scanner_.take_field(), "a part of the OFFSET of " + joint_label());
      part = *number;
    }
  }

  void read_channels(std::string_view keyword) {
    allow_once(open_.back().has_channels, keyword);
    const std::string_view written = scanner_.peek();
    const auto count = scanner_.take_number();
    if (!count && !written.empty()) {
      scanner_.fail(
          Code::BVH_CHANNELS_INVALID, written,
          fmt::format("the CHANNELS of {} start with {}, and not with their count", joint_label(), quote(written)));
    }
    while (!ends_a_list(scanner_.peek())) {
      // After a whole list, a strange word is more likely a misspelt keyword than a channel.
      if (count == static_cast<double>(joint().channels.size()) && !channel_named(scanner_.peek())) break;
      add_channel(scanner_.take());
    }
    if (scanner_.peek().empty()) scanner_.fail_expecting("the rest of " + joint_label(), scanner_.peek());
    if (count != static_cast<double>(joint().channels.size())) {
      scanner_.fail(Code::BVH_CHANNELS_INVALID, written,
                    fmt::format("{} lists {}, but its count says {}", joint_label(),
                                counted(joint().channels.size(), "channel"), written));
    }
  }

  void add_channel(std::string_view word) {
    auto channel = channel_named(word);
    if (!channel) {
      scanner_.fail(Code::BVH_CHANNELS_INVALID, word,
                    fmt::format("{} has the unknown channel {}{}", joint_label(), quote(word),
                                suggestion(word, {kChannelNames.begin(), kChannelNames.end()})));
    }
    if (std::ranges::count(joint().channels, name_of(*channel), name_of) > 0)
      scanner_.fail(Code::BVH_CHANNELS_INVALID, word, fmt::format("{} lists {} twice", joint_label(), word));
    if (channel->kind == BvhChannel::Kind::scale && !std::exchange(has_scale_, true)) {
      scanner_.report(Code::BVH_SCALE_IGNORED, word,
                      fmt::format("{} has a scale channel, and no scale channel is played", joint_label()));
    }
    channel->column = file_.columns++;
    joint().channels.push_back(*channel);
  }

  static constexpr std::size_t kLongestName = 1000;

  BvhScanner& scanner_;
  BvhFile& file_;
  std::vector<Block> open_;  ///< The innermost block is last.
  bool has_scale_ = false;
};

}  // namespace

void read_hierarchy_section(BvhScanner& scanner, BvhFile& file) {
  HierarchyReader(scanner, file).run();
}

std::string column_label(const BvhFile& file, std::size_t column) {
  for (std::size_t i = 0; i < file.joints.size(); ++i) {
    const BvhJoint& joint = file.joints[i];
    const auto found = std::ranges::find(joint.channels, column, &BvhChannel::column);
    if (found != joint.channels.end())
      return fmt::format("the {} of {}", name_of(*found), label("joint", joint.name, i));
  }
  return "the entry after the last channel";
}

}  // namespace rigcheck
