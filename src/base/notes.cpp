#include "base/notes.hpp"

#include <map>
#include <set>
#include <utility>

namespace rigcheck {

Note::Note(std::string sentence) : before(std::move(sentence)) {}

Note::Note(std::string start, std::vector<std::string> list, std::string end)
    : before(std::move(start)), items(std::move(list)), after(std::move(end)) {}

Note::Note(NoteCode about, Note sentence, Facts known) : Note(std::move(sentence)) {
  code = about;
  facts = std::move(known);
}

std::vector<Note> joined_notes(const std::vector<Note>& notes) {
  std::vector<Note> result;
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  std::set<std::pair<std::size_t, std::string>> items;
  for (const Note& note : notes) {
    const auto [place, is_new] = places.try_emplace({note.before, note.after}, result.size());
    if (is_new) result.emplace_back(note.before, std::vector<std::string>(), note.after);
    for (const std::string& item : note.items) {
      if (items.emplace(place->second, item).second) result[place->second].items.push_back(item);
    }
  }
  return result;
}

}  // namespace rigcheck
