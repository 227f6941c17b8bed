#include "base/notes.hpp"

#include <utility>

namespace rigcheck {

Note::Note(std::string sentence) : before(std::move(sentence)) {}

Note::Note(std::string start, std::vector<std::string> list, std::string end)
    : before(std::move(start)), items(std::move(list)), after(std::move(end)) {}

Note::Note(NoteCode about, Note sentence, Facts known) : Note(std::move(sentence)) {
  code = about;
  facts = std::move(known);
}

}  // namespace rigcheck
