#include "import/humanoid/joint_names.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

struct Meaning {
  enum class Kind : std::uint8_t { part, finger, left, right, upper, lower, helper, copy, deformer, filler };
  Kind kind;
  Part part = Part::unknown;
  std::size_t finger = 0;
};

using Vocabulary = std::unordered_map<std::string_view, Meaning>;

Vocabulary make_vocabulary() {
  using enum Part;
  using Kind = Meaning::Kind;
  Vocabulary known;
  const auto add = [&](const Meaning& meaning, std::string_view words) {
    for (std::size_t start = 0; start < words.size();) {
      const std::size_t end = std::min(words.find(' ', start), words.size());
      known.emplace(words.substr(start, end - start), meaning);
      start = end + 1;
    }
  };
  for (const auto& [part, words] : std::initializer_list<std::pair<Part, std::string_view>>{
           {hips, "hips pelvis"},
           {back, "spine chest torso abdomen waist thorax ribs ribcage lowerback upperback"},
           {neck, "neck"},
           {head, "head skull"},
           {jaw, "jaw"},
           {eye, "eye"},
           {collar, "clavicle clavical clav collar collarbone scapula"},
           {shoulder, "shoulder shldr"},
           {upper_arm, "humerus bicep biceps"},
           {arm, "arm"},
           {lower_arm, "elbow radius ulna"},
           {wrist, "wrist"},
           {hand, "hand fist"},
           {palm, "palm carpal metacarpal"},
           {finger, "finger fingers"},
           {hip, "hip"},
           {thigh, "thigh femur"},
           {leg, "leg"},
           {shin, "shin calf knee tibia"},
           {ankle, "ankle"},
           {foot, "foot feet"},
           {toes, "toe toes ball"},
           {tail, "tail"},
           {wing, "wing"},
           {other, "hair ear skirt cape cloak coat dress sleeve ribbon breast bust horn antenna fin weapon"}}) {
    add({Kind::part, part}, words);
  }
  std::size_t number = 0;
  for (const std::string_view words : {"thumb", "index pointer", "middle mid", "ring", "little pinky pinkie"})
    add({Kind::finger, finger, number++}, words);
  add({Kind::left}, "l left lf lft lt");
  add({Kind::right}, "r right rt rgt");
  add({Kind::upper}, "upper up");
  add({Kind::lower}, "lower low lo fore");
  add({Kind::helper},
      "ik fk mch ctrl ctl control pole target twist roll tweak end nub tip top leaf site vis helper share adjust "
      "corrective socket slot attach pivot effector assimp");
  add({Kind::copy}, "org");
  add({Kind::deformer}, "def");
  add({Kind::filler}, "bone joint jnt jt j bind bn skin sh base bend stretch root proximal intermediate distal");
  return known;
}

const Meaning* meaning_of(std::string_view word) {
  static const Vocabulary kVocabulary = make_vocabulary();
  const auto found = kVocabulary.find(word);
  return found == kVocabulary.end() ? nullptr : &found->second;
}

/// Drops the namespace, and spells out the escapes of FBX and the Japanese names of MikuMikuDance.
std::string in_plain_letters(std::string_view name) {
  if (const std::size_t mark = name.find_last_of(":|"); mark != std::string_view::npos && mark + 3 < name.size())
    name.remove_prefix(mark + 1);
  // A longer word comes before any that it starts with.
  constexpr auto kTranslations = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"左", "left"},     {"右", "right"},   {"下半身", "hips"}, {"上半身", "spine"}, {"手首", "wrist"},
       {"足首", "ankle"},  {"つま先", "toe"}, {"足先", "toe"},    {"首", "neck"},      {"頭", "head"},
       {"目", "eye"},      {"肩", "collar"},  {"腕", "arm"},      {"ひじ", "elbow"},   {"ひざ", "knee"},
       {"足", "thigh"},    {"親指", "thumb"}, {"人指", "index"},  {"中指", "middle"},  {"薬指", "ring"},
       {"小指", "little"}, {"捩", "twist"},   {"ＩＫ", "ik"},     {"先", "tip"}});
  constexpr std::string_view kEscape = "FBXASC";
  std::string plain;
  while (!name.empty()) {
    const auto translation =
        static_cast<unsigned char>(name.front()) < 0x80
            ? kTranslations.end()
            : std::ranges::find_if(kTranslations, [&](const auto& entry) { return name.starts_with(entry.first); });
    if (translation != kTranslations.end()) {
      plain.append(" ").append(translation->second).append(" ");
      name.remove_prefix(translation->first.size());
    } else if (name.starts_with(kEscape)) {
      plain += ' ';
      name.remove_prefix(std::min(name.size(), kEscape.size() + 3));
    } else {
      plain += name.front();
      name.remove_prefix(1);
    }
  }
  return plain;
}

/// Splits known words off the end of one such as "leftupleg" or "lfemur". The first word given may be unknown.
std::vector<std::string_view> unglued(std::string_view word) {
  constexpr std::size_t kLongestWord = 12;
  constexpr std::size_t kLongestRun = 40;
  std::vector<std::string_view> words;
  while (!word.empty() && word.size() <= kLongestRun && meaning_of(word) == nullptr) {
    std::size_t length = std::min(word.size() - 1, kLongestWord);
    // Very short words turn up inside any other, so they count only in front of one that was found.
    const std::size_t shortest = words.empty() ? 3 : 2;
    while (length >= shortest && meaning_of(word.substr(word.size() - length)) == nullptr) --length;
    if (length < shortest) break;
    words.insert(words.begin(), word.substr(word.size() - length));
    word.remove_suffix(length);
  }
  // In "spring" or "alarm", a short known word is an accident.
  if (words.size() == 1 && words.front().size() <= 4 && word.size() <= 3 && meaning_of(word) == nullptr)
    return {std::string_view(word.data(), word.size() + words.front().size())};
  words.insert(words.begin(), word);
  return words;
}

/// Also splits off a side that ends the word, as in "forelegl".
std::vector<std::string_view> known_pieces(std::string_view word) {
  std::vector<std::string_view> pieces = unglued(word);
  if (meaning_of(pieces.back()) != nullptr || word.size() < 4 || (word.back() != 'l' && word.back() != 'r'))
    return pieces;
  std::vector<std::string_view> sided = unglued(word.substr(0, word.size() - 1));
  if (!std::ranges::all_of(sided, meaning_of)) return pieces;
  sided.push_back(word.substr(word.size() - 1));
  return sided;
}

class NameReader {
 public:
  JointName read(std::string_view name) {
    for (const std::string& word : split_words(in_plain_letters(name))) {
      if (word.empty()) continue;
      if (std::isdigit(static_cast<unsigned char>(word.front())) != 0) {
        read_number(word);
      } else {
        for (const std::string_view piece : known_pieces(word)) read_word(piece);
      }
    }
    // Auto-Rig Pro starts the name of a control with this, where other rigs mean the centre of the body.
    name_.is_doubtful |= name.starts_with("c_") && name_.side && name_.part != Part::finger && name_.part != Part::eye;
    return finish();
  }

 private:
  /// Biped numbers the fingers from Finger0, which is the thumb, and Rigify calls the head "spine.006". Any other
  /// number means nothing.
  void read_number(std::string_view number) {
    if (name_.part == Part::back && number == "006" && !is_numbered_) {
      name_.part = Part::head;
      name_.is_doubtful = true;
    }
    is_numbered_ = true;
    if (name_.part == Part::finger && !name_.finger && number.front() <= '4')
      name_.finger = static_cast<std::size_t>(number.front() - '0');
  }

  void read_word(std::string_view word) {
    using Kind = Meaning::Kind;
    const Meaning* meaning = meaning_of(word);
    if (meaning == nullptr) {
      has_unknown_ending_ |= word.size() > 1;
      return;
    }
    if (meaning->kind == Kind::part) read_part(meaning->part);
    if (meaning->kind == Kind::finger && name_.part != Part::back) {
      name_.finger = meaning->finger;
      read_part(Part::finger);
    }
    if (meaning->kind == Kind::left) name_.side = Side::left;
    if (meaning->kind == Kind::right) name_.side = Side::right;
    is_upper_ |= meaning->kind == Kind::upper;
    is_lower_ |= meaning->kind == Kind::lower;
    name_.is_helper |= meaning->kind == Kind::helper;
    name_.is_doubtful |= meaning->kind == Kind::copy;
    name_.says_it_deforms |= meaning->kind == Kind::deformer;
  }

  /// The last part in a name counts, as in "LeftHandThumb".
  void read_part(Part part) {
    name_.part = part;
    has_unknown_ending_ = false;
    is_numbered_ = false;
  }

  JointName finish() {
    using enum Part;
    Part& part = name_.part;
    name_.is_doubtful |= has_unknown_ending_ || (part == head && is_lower_);
    if (part == arm && is_upper_ != is_lower_) part = is_upper_ ? upper_arm : lower_arm;
    if (part == leg && is_upper_ != is_lower_) part = is_upper_ ? thigh : shin;
    if (part == hip || part == hips) part = name_.side ? hip : hips;
    if (part == hand && name_.finger) part = palm;
    if (part == palm && name_.finger == 0U) part = finger;
    return name_;
  }

  JointName name_;
  bool is_upper_ = false;
  bool is_lower_ = false;
  bool is_numbered_ = false;
  bool has_unknown_ending_ = false;
};

}  // namespace

JointName read_joint_name(std::string_view name) {
  return NameReader().read(name);
}

}  // namespace rigcheck
