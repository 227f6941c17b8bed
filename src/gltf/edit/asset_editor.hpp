// gltf/edit/ is the one way to change an asset. Each edit says what it does in glTF's own terms, and touches nothing
// else: every other number keeps its digits, every member its place, and every object and byte of data its index.
#pragma once

#include <functional>
#include <span>

#include "gltf/edit/asset_storage.hpp"
#include "gltf/views/channel_target.hpp"
#include "gltf/views/key_kinds.hpp"

namespace rigcheck {

/// Holds the data for a new accessor of floats.
struct NewAccessor {
  std::span<const float> numbers;  ///< There is at least one element, and every number is finite.
  std::size_t components = 1;      ///< A SCALAR has 1 component, a vector has up to 4, and a MAT4 has 16.
  bool declares_bounds = false;
};

struct NewSampler {
  std::size_t input = 0;   ///< This accessor holds the key times.
  std::size_t output = 0;  ///< This accessor holds the key values.
  Interpolation interpolation = Interpolation::linear;
};

/// Names an object that can have `extras`. The kind `asset` means the root of the JSON.
struct ExtrasOwner {
  enum class Kind : std::uint8_t { asset, node, animation };

  Kind kind = Kind::asset;
  std::size_t index = 0;
};

/// Holds a copy of an asset that can be changed and saved. Each `add_` function appends an object, and all but
/// `add_channel` give its index. An edit throws AssetError if it needs a list or an object where a faulty asset has
/// something else.
class AssetEditor {
 public:
  /// `document` must have JSON that could be read. Both it and `files` must outlive the editor.
  AssetEditor(const Document& document, SaveOptions options, const FileReader& files)
      : json_(document.json_text), storage_(document, json_, std::move(options), files) {}
  AssetEditor(const AssetEditor&) = delete;
  AssetEditor& operator=(const AssetEditor&) = delete;

  /// Stores the numbers in a buffer view of their own.
  std::size_t add_accessor(const NewAccessor& accessor);

  /// The copy describes the same data.
  std::size_t copy_accessor(std::size_t accessor);

  std::size_t add_node(std::size_t parent);
  void set_node_name(std::size_t node, std::string_view name);
  /// `value` has four numbers for a rotation, and otherwise three.
  void set_node_property(std::size_t node, Property property, std::span<const double> value);
  void set_morph_weights(std::size_t node, std::span<const float> weights);
  /// If the node has a `matrix`, this removes it and every other part of the node's transform, and gives true.
  bool remove_node_matrix(std::size_t node);
  void remove_node_extension(std::size_t node, std::string_view extension);

  /// Removes VRMC_springBone, with the declarations of it and of the extensions in it, and empties the lists of springs
  /// and colliders of VRM 0.x. Gives the pointers of what is gone.
  std::vector<std::string> remove_springs();

  std::size_t add_animation(std::string_view name);
  /// Removes all channels and samplers of an animation, which keeps its index and its name.
  void clear_animation(std::size_t animation);
  std::size_t add_sampler(std::size_t animation, const NewSampler& sampler);
  /// A channel with no target drives nothing.
  void add_channel(std::size_t animation, std::size_t sampler, std::optional<ChannelTarget> target);
  void set_channel_sampler(std::size_t animation, std::size_t channel, std::size_t sampler);
  /// If the channel has a KHR_animation_pointer, this puts `target` in its place and gives true.
  bool replace_pointer(std::size_t animation, std::size_t channel, const ChannelTarget& target);
  struct Removal {
    std::size_t removed = 0;
    std::size_t left = 0;
  };
  /// Removes each channel whose KHR_animation_pointer is `unwanted`. The channels after it move up.
  Removal remove_pointer_channels(std::size_t animation, const std::function<bool(std::string_view pointer)>& unwanted);

  /// Adds an extension to `extensionsUsed` or to `extensionsRequired`, and says whether it was missing there.
  bool declare_extension(std::string_view extension, bool as_required);
  /// Takes an extension out of `extensionsUsed` and `extensionsRequired`, unless the asset still has an object of it.
  void undeclare_if_unused(std::string_view extension);
  /// Sets one member of `extras` to a JSON text. Gives false, and changes nothing, if `extras` is no object.
  [[nodiscard]] bool set_extra(ExtrasOwner owner, std::string_view name, std::string_view json);

  // A faulty asset can be wrong anywhere, so these edits name a member of any object by its JSON pointer. Each that
  // gives a bool says whether it changed anything, which it does not if the object is gone.
  bool set_member(std::string_view pointer, std::string_view json);
  bool remove_member(std::string_view pointer);
  /// The member keeps its place. Nothing is changed if the object has the new name already.
  bool rename_member(std::string_view pointer, std::string_view name);
  /// Takes the items at these positions out of the list at `pointer`. The items after them move up.
  bool remove_items(std::string_view pointer, std::span<const std::size_t> positions);
  /// Adds to a top-level list such as "nodes", and gives the new index.
  std::size_t add_object(std::string_view list, std::string_view json) {
    return json_.append(json_.root(), list, json);
  }

  [[nodiscard]] AssetStorage& storage() { return storage_; }

  /// Ends the editing. Throws UsageError if the container cannot hold the asset.
  [[nodiscard]] SavedAsset save() { return storage_.save(); }

 private:
  /// Gives the object that holds the member at `pointer`, or null, and the member's name.
  [[nodiscard]] std::pair<Json*, std::string> owner_of(std::string_view pointer);
  [[nodiscard]] Json& node_at(std::size_t index) { return JsonEditor::element(json_.root(), "nodes", index); }
  [[nodiscard]] Json& animation_at(std::size_t index) { return JsonEditor::element(json_.root(), "animations", index); }

  JsonEditor json_;
  AssetStorage storage_;
};

}  // namespace rigcheck
