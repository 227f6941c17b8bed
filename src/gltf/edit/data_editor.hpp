#pragma once

#include <map>
#include <memory>
#include <set>

#include "gltf/edit/asset_editor.hpp"
#include "gltf/edit/data_users.hpp"
#include "gltf/edit/packed_data.hpp"

namespace rigcheck {

/// A rewrite asks that one reference to an accessor, such as "/skins/0/inverseBindMatrices", lead to other data.
struct Rewrite {
  std::string reference;
  std::shared_ptr<const PackedData> data;
};

/// Changes the data of accessors and the views that hold it, and leaves every other user with what it had.
///
/// Each edit is worked out from the asset as it was read. So one that touches what an earlier edit has touched is
/// refused, and can be made once the asset has been saved and read again. Each says whether it changed anything.
class DataEditor {
 public:
  /// All three must outlive this object.
  DataEditor(AssetEditor& editor, const Document& document, const DataUsers& users);

  /// Makes all the rewrites or none. Each reference has to be in `DataUsers`, and lead to data that can be read.
  bool rewrite(std::span<const Rewrite> rewrites);
  /// Says whether no earlier edit stands in the way of these rewrites.
  [[nodiscard]] bool is_free(std::span<const Rewrite> rewrites) const;
  bool remove_reference(const std::string& reference);
  /// Gives these references one copy of the accessor that they share.
  bool give_own_accessor(std::span<const std::string> references);
  /// Gives a user a view that suits it. The view is of the same bytes, unless they have to be packed or aligned.
  bool give_own_view(std::size_t view, const ViewUser& user);
  bool remove_stride(std::size_t view);
  bool set_target(std::size_t view, ViewKind kind);
  bool set_bounds(std::size_t accessor, const BoundsJson& bounds);

  /// Stores the rewrites. Data is changed where it lies if nothing else reads it, and is otherwise appended.
  void finish();

 private:
  /// A version is one new content of an accessor, with the references that are to get it.
  struct Version {
    std::shared_ptr<const PackedData> data;
    std::vector<std::string> references;
  };

  struct ViewLayout {
    DataPlace place;
    std::size_t length = 0;
    std::optional<std::size_t> stride = std::nullopt;
    ViewKind kind = ViewKind::plain;
  };

  [[nodiscard]] std::size_t accessor_at(std::string_view reference) const;
  [[nodiscard]] bool may_edit_view(std::size_t view);
  /// Appends `count` elements of `size` bytes, which lie `stride` bytes apart in `source`.
  [[nodiscard]] ViewLayout append(const char* source, std::size_t count, std::size_t stride, std::size_t size,
                                  ViewKind kind);
  /// Points `user` at a view with this layout. If it is the last to leave its old view, that view is used again.
  bool move_to(const std::string& user, std::optional<std::size_t> old_view, const ViewLayout& layout);
  bool write_in_place(std::size_t accessor, const PackedData& data);
  void store(std::size_t accessor, const Version& version, bool as_copy);

  AssetEditor& editor_;
  const Document& document_;
  const DataUsers& users_;
  std::map<std::size_t, std::vector<Version>> versions_;  ///< The key is the accessor.
  std::set<std::string, std::less<>> taken_;              ///< These references and users have been edited.
  std::set<std::size_t> edited_views_;
  std::map<std::size_t, std::size_t> leavers_;  ///< Counts, for a view, the users that have left it.
};

}  // namespace rigcheck
