#include "import/bvh/capture.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text/encoding.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "import/bvh/hierarchy_section.hpp"
#include "import/bvh/motion_section.hpp"

namespace rigcheck {
namespace {

/// A recorder that crashes can leave zero bytes at the end, and DOS programs end a file with Ctrl-Z.
std::string_view without_padding(std::string_view text) {
  using namespace std::string_view_literals;
  return text.substr(0, text.find_last_not_of("\0\x1A \t\r\n"sv) + 1);
}

/// Text that was copied from a web page has no-break spaces. Each becomes one plain space, so columns do not change.
std::optional<std::string> with_plain_spaces(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::size_t found = text.find(kNoBreakSpace);
  if (found == text.npos) return std::nullopt;
  std::string plain;
  for (; found != text.npos; found = text.find(kNoBreakSpace)) {
    plain.append(text.substr(0, found)).push_back(' ');
    text.remove_prefix(found + kNoBreakSpace.size());
  }
  return plain.append(text);
}

bool is_held_at_zero(const BvhFile& file, const BvhJoint& joint) {
  std::size_t positions = 0;
  for (const BvhChannel& channel : joint.channels) {
    if (channel.kind != BvhChannel::Kind::position) continue;
    for (std::size_t frame = 0; frame < file.frames; ++frame) {
      if (file.row(frame)[channel.column] != 0) return false;
    }
    ++positions;
  }
  return positions == 3;
}

void report_collapsed_bones(BvhScanner& scanner, const BvhFile& file) {
  std::size_t bones = 0;
  std::vector<std::size_t> collapsed;
  for (std::size_t i = 0; i < file.joints.size(); ++i) {
    const BvhJoint& joint = file.joints[i];
    if (!joint.parent || joint.is_end_site || joint.offset == std::array<double, 3>{}) continue;
    ++bones;
    if (is_held_at_zero(file, joint)) collapsed.push_back(i);
  }
  if (2 * collapsed.size() <= bones) return;
  const BvhJoint& first = file.joints[collapsed.front()];
  scanner
      .report(Code::BVH_BONES_COLLAPSED, scanner.word_at(first.source_offset),
              fmt::format("the position channels of {} are 0 in every frame, and replace its offset",
                          label("joint", first.name, collapsed.front())))
      .with_detail(fmt::format("that takes the length from {} of {}", collapsed.size(), counted(bones, "bone")));
}

Capture read_text(std::string_view text, Findings& findings) try {
  const std::optional<std::string> plain = with_plain_spaces(text);
  BvhScanner scanner(without_padding(plain ? std::string_view(*plain) : text), findings);
  BvhFile file;
  read_hierarchy_section(scanner, file);
  read_motion_section(scanner, file);
  report_collapsed_bones(scanner, file);
  const CaptureSpace space = measure_space(file);
  return {std::move(file), space};
} catch (const BvhUnreadable&) {
  return {};
}

}  // namespace

Capture read_capture(Bytes content, Findings& findings) {
  const TextEncoding encoding = detect_encoding(content);
  if (encoding == TextEncoding::utf8) return read_text(content, findings);
  // A copy of UTF-16 that was cut short may end in half a character.
  const bool is_cut = encoding != TextEncoding::utf8_with_mark && content.size() % 2 == 1;
  if (const auto text = to_utf8(content.substr(0, content.size() - (is_cut ? 1 : 0)), encoding))
    return read_text(*text, findings);
  findings.add(Code::BVH_SYNTAX_INVALID, "", fmt::format("the {} text is damaged", encoding_name(encoding)))
      .with_help("save the file as UTF-8, or export the motion again")
      .position = SourcePosition();
  return {};
}

std::string measured_text(const CaptureSpace& space) {
  if (space.height == 0) return "the skeleton has no size to measure, so it is taken to be in metres with Y up";
  const double metres = space.height * space.metres_per_unit;
  if (space.unit.empty()) {
    return fmt::format(
        "{} is up, and no usual unit fits, so one unit is taken as {}, which makes a person {:.1f} m tall",
        space.up_name(), length_text(space.metres_per_unit), metres);
  }
  return fmt::format("{} is up, and the units are {}, which makes a person about {:.1f} m tall", space.up_name(),
                     space.unit, metres);
}

}  // namespace rigcheck
