#pragma once

#include <string>
#include <vector>

namespace rigcheck {

/// One sentence for the person who runs a bake. A list in it is kept apart, so that it can be shown short or whole, and
/// so that notes which differ only in their lists can be joined.
struct Note {
  Note(std::string sentence);
  Note(std::string start, std::vector<std::string> list, std::string end = "");

  std::string before;
  std::vector<std::string> items;
  std::string after;
};

/// What a bake has to tell the person who runs it, besides its result.
struct Notes {
  std::vector<Note> warnings;
  std::vector<Note> remarks;
};

}  // namespace rigcheck
