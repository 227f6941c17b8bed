#include "base/notes.hpp"

#include <utility>

namespace rigcheck {

Note::Note(std::string sentence) : before(std::move(sentence)) {}

Note::Note(std::string start, std::vector<std::string> list, std::string end)
    : before(std::move(start)), items(std::move(list)), after(std::move(end)) {}

}  // namespace rigcheck
