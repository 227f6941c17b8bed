#include "ops/repairs/repair_input.hpp"

#include "base/errors.hpp"
#include "base/limits.hpp"

namespace rigcheck {

RepairInput::RepairInput(const Analysis& asset)
    : analysis(asset), document(asset.document), root(document.root()), users([this] { return DataUsers(document); }) {
  renew_budget();
}

void RepairInput::renew_budget() {
  budget_ = limits::kRepairedNumbers + limits::kRepairedNumbersPerByte * document.data_size();
}

void RepairInput::spend(std::size_t numbers) {
  if (numbers > budget_) {
    budget_ = 0;
    throw AssetError(ErrorCode::too_much_to_mend, "the faults cover far more data than the asset stores");
  }
  budget_ -= numbers;
}

std::vector<float> RepairInput::floats(const AccessorData& data) {
  spend(data.count * data.format.components());
  return read_floats(data);
}

const AccessorData* RepairInput::data(std::optional<std::size_t> accessor) const {
  if (!accessor || *accessor >= document.accessors.size()) return nullptr;
  const auto& found = document.accessors[*accessor].data;
  return found && !found->is_placeholder() ? &*found : nullptr;
}

std::vector<std::string> RepairInput::references(std::size_t accessor, std::string_view ending) {
  spend(users().of_accessor[accessor].size());
  // An attribute can have any name, such as "input", so a last token alone never means one.
  const bool is_one_token = ending.rfind('/') == 0;
  const auto is_attribute = [](std::string_view pointer) {
    return pointer.find("/attributes/") != std::string_view::npos ||
           pointer.find("/targets/") != std::string_view::npos;
  };
  std::vector<std::string> pointers;
  for (const AccessorReference& reference : users().of_accessor[accessor]) {
    if (reference.pointer.ends_with(ending) && !(is_one_token && is_attribute(reference.pointer)))
      pointers.push_back(reference.pointer);
  }
  return pointers;
}

}  // namespace rigcheck
