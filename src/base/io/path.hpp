#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rigcheck {

/// Windows has drives and network shares as roots, and also takes a backslash between names.
enum class PathStyle : std::uint8_t { posix, windows };

/// Chooses how all later paths are read. The WebAssembly build learns its system only when it runs, so this cannot be
/// decided when compiling. Call it before any thread starts.
void set_path_style(PathStyle style);
[[nodiscard]] PathStyle path_style();

/// A Path is only the name of a file. The library spells and compares names, and a FileReader looks them up.
///
/// On every system it is UTF-8 with `/` between its names, so that reports and baselines read the same everywhere. Its
/// members do what those of std::filesystem::path do. That class will not serve: MinGW's throws on a name that is not
/// UTF-8 and knows no network share, and Emscripten's knows no drive.
class Path {
 public:
  Path() = default;
  Path(std::string text);
  Path(std::string_view text) : Path(std::string(text)) {}
  Path(const char* text) : Path(std::string(text)) {}
  /// Takes a path of the standard library, without this header having to include that.
  template <typename Other>
    requires requires(const Other& other) { other.generic_u8string(); }
  Path(const Other& other) : Path(other.generic_string()) {}

  [[nodiscard]] const std::string& string() const { return text_; }
  [[nodiscard]] const char* c_str() const { return text_.c_str(); }
  [[nodiscard]] bool empty() const { return text_.empty(); }

  [[nodiscard]] bool is_absolute() const;
  /// Says whether there is more to the path than a root, such as `/` or `C:/`.
  [[nodiscard]] bool has_relative_path() const { return root().size() < text_.size(); }
  [[nodiscard]] bool has_filename() const { return !last_name().empty(); }
  /// Says whether the first name is `..`.
  [[nodiscard]] bool climbs() const { return text_ == ".." || text_.starts_with("../"); }

  /// Lists the names after the root. The last is empty if the path ends in a slash.
  [[nodiscard]] std::vector<std::string_view> names() const;
  [[nodiscard]] Path root_path() const { return verbatim(root()); }
  [[nodiscard]] Path parent_path() const;
  [[nodiscard]] Path filename() const { return verbatim(last_name()); }
  [[nodiscard]] Path stem() const;
  [[nodiscard]] Path extension() const;

  [[nodiscard]] Path lexically_normal() const;
  /// Gives an empty path if no relative one leads here from `base`, as when the two are on different drives.
  [[nodiscard]] Path lexically_relative(const Path& base) const;

  /// Appends the path of a relative URI. It reads the same on every system, so nothing in it counts as a drive or as a
  /// separator but `/`.
  [[nodiscard]] Path with_names(std::string_view names) const;
  Path& operator/=(const Path& next);
  [[nodiscard]] friend Path operator/(Path path, const Path& next) { return std::move(path /= next); }

  /// Paths are compared name by name, so all that lies in a folder sorts straight after it.
  friend std::strong_ordering operator<=>(const Path& a, const Path& b);
  friend bool operator==(const Path& a, const Path& b);

 private:
  [[nodiscard]] static Path verbatim(std::string_view text);
  /// Gives `C:` or `//server/share`, or nothing.
  [[nodiscard]] std::string_view drive() const;
  /// Gives the drive and the slashes after it.
  [[nodiscard]] std::string_view root() const;
  [[nodiscard]] bool is_rooted() const;
  [[nodiscard]] std::string_view last_name() const;

  std::string text_;
};

/// This file name stands for standard input, or for standard output.
inline constexpr std::string_view kStandardStream = "-";

}  // namespace rigcheck
