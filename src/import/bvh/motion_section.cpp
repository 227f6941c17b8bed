#include "import/bvh/motion_section.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "import/bvh/hierarchy_section.hpp"

namespace rigcheck {
namespace {

/// A frame time under the first of these is an error, and one over the second is suspect. Both are in seconds.
constexpr double kShortestFrame = 1e-6;
constexpr double kLongestFrame = 1;

/// A setting is the number on one of the two lines before the rows.
struct Setting {
  double value = 0;
  std::string_view word;
};

class MotionReader {
 public:
  MotionReader(BvhScanner& scanner, BvhFile& file) : scanner_(scanner), file_(file) {}

  void run() {
    const std::string_view heading = scanner_.take();
    if (heading.empty())
      scanner_.fail(Code::BVH_NO_FRAMES, heading, "the file ends after the skeleton, with no MOTION");
    if (!is_keyword(heading, "motion")) {
      const bool is_closed_early = heading == "}" || is_keyword(heading, "joint");
      scanner_.fail_expecting("MOTION after the skeleton", heading,
                              is_closed_early ? "delete the } too many, here or further up" : "");
    }
    if (!scanner_.accept("frames")) scanner_.fail_expecting("\"Frames:\"", scanner_.peek());
    const Setting count = read_setting("the number of frames");
    if (!scanner_.accept("frametime") && !(scanner_.accept("frame") && scanner_.accept("time")))
      scanner_.fail_expecting("\"Frame Time:\"", scanner_.peek());
    const Setting time = read_setting("the frame time");
    if (file_.columns == 0) scanner_.fail(Code::BVH_NO_FRAMES, heading, "no joint has a channel, so nothing can move");

    reserve(count.value);
    while (scanner_.find_text()) read_row();
    if (file_.frames == 0) scanner_.fail(Code::BVH_NO_FRAMES, count.word, "no row of numbers follows the frame time");
    set_frame_time(time);
    report_missing_rows(count);
  }

 private:
  Setting read_setting(std::string_view what) {
    if (scanner_.find_text_on_line()) scanner_.accept(":");
    if (!scanner_.find_text_on_line())
      scanner_.fail(Code::BVH_SYNTAX_INVALID, scanner_.here(), fmt::format("{} is missing from its line", what));
    const std::string_view word = scanner_.peek();
    const auto number = scanner_.take_number();
    if (!number) scanner_.fail_as_number(scanner_.take_field(), what);
    return {*number, word};
  }

  /// The stated count is not trusted beyond what the rest of the text could hold.
  void reserve(double frames) {
    const std::size_t most = std::min(scanner_.bytes_left() / 2, limits::kBvhNumbers);
    file_.numbers.reserve(static_cast<std::size_t>(
        std::clamp(frames * static_cast<double>(file_.columns), 0.0, static_cast<double>(most))));
  }

  void read_row() {
    const std::string_view start = scanner_.here();
    if (file_.numbers.size() + file_.columns > limits::kBvhNumbers) {
      scanner_.fail(Code::LIMIT_EXCEEDED, start,
                    fmt::format("the frames hold more than {} numbers", limits::kBvhNumbers),
                    "split the motion into shorter files");
    }
    std::size_t count = 0;
    std::string_view end = start;
    for (; count < file_.columns && scanner_.find_text_on_line(); ++count) {
      const auto number = scanner_.take_number();
      if (!number) {
        skip_cut_number(count);
        break;
      }
      file_.numbers.push_back(static_cast<float>(*number));
      end = scanner_.here();
    }
    if (count == file_.columns && !scanner_.find_text_on_line()) {
      ++file_.frames;
    } else if (count == file_.columns) {
      refuse_long_row();
    } else if (file_.frames == 0 || scanner_.find_text()) {
      refuse_row(end, count);
    } else {
      file_.numbers.resize(file_.frames * file_.columns);
      cut_ = {end, count};
    }
  }

  /// Fails, unless the file ends in the first characters of a number, such as "-" or "1e".
  void skip_cut_number(std::size_t column) {
    const std::string_view word = scanner_.take_field();
    const bool is_cut = scanner_.bytes_left() == 0 && word.find_first_not_of("0123456789+-.eE") == word.npos &&
                        word.find_last_of("0123456789") != word.size() - 1;
    if (!is_cut) scanner_.fail_as_number(word, column_label(file_, column));
  }

  [[noreturn]] void refuse_long_row() {
    const std::string_view first = scanner_.peek();
    std::size_t count = file_.columns;
    for (; scanner_.find_text_on_line(); ++count) {
      if (!scanner_.take_number()) scanner_.fail_as_number(scanner_.take_field(), column_label(file_, count));
    }
    refuse_row(first, count);
  }

  [[noreturn]] void refuse_row(std::string_view where, std::size_t count) {
    scanner_.fail(Code::BVH_ROW_LENGTH_WRONG, where,
                  fmt::format("row {} has {}, but the skeleton has {}", file_.frames + 1, counted(count, "number"),
                              counted(file_.columns, "channel")));
  }

  void set_frame_time(const Setting& time) {
    // A single frame is a pose, for which exporters write any time, even 0.
    file_.frame_time = std::max(time.value, 0.0);
    if (file_.frames == 1) return;
    if (time.value < kShortestFrame) {
      scanner_.fail(Code::BVH_FRAME_TIME_INVALID, time.word,
                    fmt::format("the frame time is {:g} s, so the frames cannot follow one another", time.value));
    }
    if (time.value <= kLongestFrame) return;
    scanner_
        .report(Code::BVH_FRAME_TIME_IMPLAUSIBLE, time.word, fmt::format("each frame lasts {:g} seconds", time.value))
        .with_help(fmt::format("give the time in seconds: {0:g} frames a second is {1:.6g}, and {0:g} ms is {2:.6g}",
                               time.value, 1 / time.value, time.value / 1000));
  }

  /// A cut row also explains a wrong count, so there is only one finding.
  void report_missing_rows(const Setting& count) {
    if (cut_) {
      scanner_
          .report(
              Code::BVH_LAST_ROW_CUT, cut_->end,
              fmt::format("the last row has only {} of its {} numbers, and is left out", cut_->numbers, file_.columns))
          .with_detail(
              fmt::format("that leaves {}, and the file says {:.10g}", counted(file_.frames, "frame"), count.value));
    } else if (count.value != static_cast<double>(file_.frames)) {
      scanner_
          .report(Code::BVH_FRAME_COUNT_WRONG, count.word,
                  fmt::format("the file says that it has {:.10g} frames, but it has {}; every row is played",
                              count.value, counted(file_.frames, "row")))
          .with_help(fmt::format(
              "write \"Frames: {}\"{}", file_.frames,
              count.value > static_cast<double>(file_.frames) ? ", or copy the file again if it was cut short" : ""));
    }
  }

  struct CutRow {
    std::string_view end;
    std::size_t numbers;
  };

  BvhScanner& scanner_;
  BvhFile& file_;
  std::optional<CutRow> cut_;
};

}  // namespace

void read_motion_section(BvhScanner& scanner, BvhFile& file) {
  MotionReader(scanner, file).run();
}

}  // namespace rigcheck
