#include "ops/bake_asset/bake_asset.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "animate/stages/stages.hpp"
#include "base/text/text.hpp"
#include "ops/bake_asset/annotations.hpp"
#include "ops/bake_asset/channels.hpp"
#include "ops/bake_asset/clip_edits.hpp"
#include "ops/bake_plan/settings.hpp"
#include "solve/playback.hpp"
#include "solve/virtual_transforms.hpp"

namespace rigcheck {
namespace {

/// The driven keys get this share of the tolerance. The rest is for markers, whose error comes on top. It is set aside
/// even if there are no markers, so that adding them later leaves the other keys as they are.
constexpr double kDrivenShare = 0.8;

class AssetBaker {
 public:
  AssetBaker(const Document& document, const Pipeline& pipeline, const KeySettings& settings, const SaveOptions& save,
             const FileReader& files)
      : document_(document),
        pipeline_(pipeline),
        rig_(pipeline.rig()),
        settings_(settings),
        old_markers_(document.extras().childless_markers()),
        editor_(document, save, files),
        nodes_(editor_, rig_),
        clips_(document, editor_, nodes_) {
    // The markers of an earlier bake are always updated, since they would otherwise go stale.
    if (settings.markers || !old_markers_.empty()) marked_.emplace(document.extras(), rig_, settings.body);
  }

  BakedAsset run(std::span<const SharedTake> takes) {
    const std::vector<std::string> unbaked = unbaked_clips(takes);
    Annotations annotations = describe(takes.front());
    // The keys of the other clips are still as loose as an earlier bake made them.
    if (!unbaked.empty() && document_.extras().is_baked())
      annotations.tolerance.widen(completed(document_.extras().tolerance()));
    place_markers();
    for (const SharedTake& take : takes) {
      settings_.on_step(
          fmt::format("baking {} of {}: {}", &take - takes.data() + 1, takes.size(), take_label(take->info())));
      if (settings_.apply) {
        apply_frame(take, annotations.frame);
      } else if (take->info().instant) {
        bake_frame(take);
      } else if (take->info().animation) {
        bake_clip(*take);
      } else {
        bake_foreign_take(*take);
      }
    }
    if (!keeps_posed_frame()) write_annotations(annotations, rig_, editor_, result_.warnings);
    if (settings_.strip || settings_.apply) strip(takes);
    clips_.finish();
    if (settings_.markers && !unbaked.empty() && !marked_->pipeline().driven().empty()) {
      result_.warnings.emplace_back("the markers got no keys in ", unbaked,
                                    ", and may be off there; bake every clip to key them");
    }
    SavedAsset saved = editor_.save();
    result_.content = std::move(saved.content);
    std::ranges::move(saved.warnings, std::back_inserter(result_.warnings));
    return std::move(result_);
  }

 private:
  [[nodiscard]] Annotations describe(const SharedTake& first) const {
    if (settings_.frame_asked) {
      return {first->info(), Player(pipeline_, first).solve(first->info().instant.value_or(0)), settings_.tolerance,
              settings_.body, settings_.is_posed && !settings_.apply};
    }
    const SharedStage readout = readout_stage(rig_, settings_.body);
    const Pipeline unposed(rig_, {constraint_stage(rig_), readout});
    Annotations annotations{rest_take()->info(), Player(unposed, rest_take()).solve(0), settings_.tolerance,
                            settings_.body};
    if (settings_.strip) follow_stored_rest(*readout, annotations.frame);
    return annotations;
  }

  /// An aim constraint may turn a node at rest. Once it is stripped, seats and virtual transforms are where the stored
  /// nodes alone put them.
  void follow_stored_rest(const Stage& readout, Frame& frame) const {
    Frame stored{0, pipeline_.rest()};
    readout.run(pipeline_.rest(), stored);
    for (const Seat& seat : rig_.seats) frame.pose.world[seat.node] = stored.pose.world[seat.node];
    frame.seats = std::move(stored.seats);
    frame.virtual_transforms = std::move(stored.virtual_transforms);
  }

  void place_markers() {
    if (!marked_) return;
    for (const Marker& marker : marked_->markers()) {
      const Node& node = marked_->rig().nodes[marker.node];
      if (!node.rest.translation.allFinite()) refuse_overflow(marked_->rig(), marker.node, 0);
      nodes_.place_marker(marker, node);
      marker_nodes_.insert(marker.node);
    }
    result_.markers = marker_nodes_.size();
  }

  /// `played` is the clip with its driven keys in place.
  [[nodiscard]] FittedKeys fit_markers(Clip played) const {
    if (!marked_) return {};
    const Rig& rig = marked_->rig();
    std::vector<Channel> reset;
    std::set<NodeProperty> keyed;
    for (const Channel& channel : played.channels) {
      if (!marker_nodes_.contains(channel.node)) continue;
      reset.push_back(rest_channel(rig, target_of(channel)));
      keyed.insert(target_of(channel));
    }
    std::erase_if(played.channels, [&](const Channel& channel) { return keyed.contains(target_of(channel)); });
    FittedKeys keys = fit_keys(marked_->pipeline(), *clip_take(played), settings_.tolerance.scaled(1 - kDrivenShare),
                               {}, settings_.threads);
    std::erase_if(keys.channels, [&](const Channel& channel) {
      return !keyed.contains(target_of(channel)) && holds_rest(rig, channel);
    });
    keys.channels = overlaid(reset, keys.channels);
    return keys;
  }

  void bake_clip(const Take& take) {
    const Clip& clip = rig_.clips().at(take.info().animation.value());
    // Keys that still fit are kept. Those that were fitted to a motion or a pose would come out a little differently if
    // they were fitted again to the clip that holds them.
    const bool may_keep = !settings_.is_posed && document_.extras().is_baked();
    auto kept = may_keep ? keys_that_fit(pipeline_, take, clip, settings_.tolerance, old_markers_, settings_.threads)
                         : std::nullopt;
    has_refitted_ |= !kept && !pipeline_.driven().empty();
    BakedTake baked{take.info(), kept ? std::move(*kept) : fit_driven(take)};
    Clip source = clip;
    std::erase_if(source.channels,
                  [&](const Channel& channel) { return std::ranges::binary_search(old_markers_, channel.node); });
    keep_duration(source, baked.driven.channels);
    baked.markers =
        fit_markers({clip.animation, clip.name, clip.duration, overlaid(clip.channels, baked.driven.channels)});
    const std::vector<Channel> channels = overlaid(baked.driven.channels, baked.markers.channels);
    clips_.add_channels(clip, channels);
    if (!channels.empty()) record(std::move(baked));
  }

  [[nodiscard]] FittedKeys fit_driven(const Take& take) const {
    return fit_keys(pipeline_, take, settings_.tolerance.scaled(kDrivenShare), old_markers_, settings_.threads);
  }

  void bake_foreign_take(const Take& take) {
    BakedTake baked{take.info(), fit_driven(take), fit_morph_keys(take)};
    keep_duration({0, "", take.info().duration, {}}, baked.driven.channels);
    generate(std::move(baked), take.info().name, take.info().origin);
  }

  void bake_frame(const SharedTake& take) {
    if (settings_.frame_asked || rest_is_off(take)) {
      generate({take->info(), frame_keys(pipeline_, take), fit_morph_keys(*take)}, "Baked pose", ClipOrigin::of_pose());
    }
  }

  [[nodiscard]] const Clip* generated_clip(const ClipOrigin& origin) const {
    const auto found = std::ranges::find(
        rig_.clips(), origin, [&](const Clip& clip) { return document_.extras().clip_origin(clip.animation); });
    return found == rig_.clips().end() ? nullptr : &*found;
  }

  void generate(BakedTake baked, std::string name, const ClipOrigin& origin) {
    if (baked.driven.channels.empty() && baked.morphs.empty()) {
      if (!origin.source.empty())
        result_.warnings.push_back(take_label(baked.take) + " moves nothing of the asset, so it was not added");
      return;
    }
    baked.markers = fit_markers({0, "", baked.take.instant ? 0 : baked.take.duration, baked.driven.channels});
    const std::vector<Channel> channels = overlaid(baked.driven.channels, baked.markers.channels);
    const Clip* earlier = generated_clip(origin);
    if (earlier != nullptr && earlier->channels.size() > channels.size()) {
      result_.warnings.push_back(
          fmt::format("{} of an earlier bake is replaced, by one that keys {} fewer", clip_label(*earlier),
                      counted(earlier->channels.size() - channels.size(), "property", "properties")));
    } else if (earlier != nullptr && !origin.source.empty()) {
      result_.warnings.push_back(
          fmt::format("{} is replaced, since an earlier bake made it from a file of this name", clip_label(*earlier)));
    }
    if (earlier != nullptr && !origin.source.empty()) baked.take.name = earlier->name;
    // Engines find a clip by its name, so the new clip needs a name of its own.
    if (!origin.source.empty() && std::ranges::count(rig_.clips(), name, &Clip::name) > 0)
      name += fmt::format(" ({})", origin.source);
    if (earlier != nullptr) replaced_clips_.insert(earlier->animation);
    clips_.generate_clip(earlier, name, origin, channels, baked.morphs);
    record(std::move(baked));
  }

  /// Says whether the annotations describe a posed frame of an earlier bake, which this bake has no reason to change.
  [[nodiscard]] bool keeps_posed_frame() const {
    return document_.extras().is_posed() && generated_clip(ClipOrigin::of_pose()) != nullptr &&
           !settings_.frame_asked && !settings_.is_posed && !settings_.strip && !has_refitted_ &&
           settings_.body == completed(document_.extras().thickness());
  }

  [[nodiscard]] bool is_baked_already(const Clip& clip) const {
    return !document_.extras().clip_origin(clip.animation).kind.empty() && !settings_.markers;
  }

  /// Says whether an engine that solves nothing would show the rest pose out of tolerance.
  [[nodiscard]] bool rest_is_off(const SharedTake& take) const {
    std::vector<Channel> stored;
    for (const NodeProperty& target : pipeline_.driven()) stored.push_back(rest_channel(rig_, target));
    std::vector<WorldError> errors(rig_.nodes.size());
    Player player(pipeline_, take);
    return WatchedNodes(pipeline_, old_markers_)
               .compare(player.solve(0), stored, errors)
               .share_of(settings_.tolerance) > 1;
  }

  void apply_frame(const SharedTake& take, const Frame& frame) {
    for (NodeIndex node = 0; node < rig_.nodes.size(); ++node) {
      if (!marker_nodes_.contains(node) && nodes_.set_transform(node, frame.pose.local[node])) ++result_.applied_nodes;
    }
    for (const MorphKeys& keys : fit_morph_keys(*take)) editor_.set_morph_weights(keys.node, keys.weights);
    warn_of_moved_virtual_transforms(frame);
    if (!marked_) return;
    const FittedKeys keys = fit_markers({0, "", 0, frame_keys(pipeline_, take).channels});
    std::map<NodeIndex, Transform> locals;
    for (const Channel& channel : keys.channels) {
      play_channel(channel, 0, locals.try_emplace(channel.node, marked_->rig().nodes[channel.node].rest).first->second);
    }
    for (const auto& [node, local] : locals) nodes_.set_transform(node, local);
  }

  void warn_of_moved_virtual_transforms(const Frame& frame) {
    std::vector<std::string> moved;
    for (std::size_t i = 0; i < rig_.virtual_transforms.size(); ++i) {
      const VirtualTransform& transform = rig_.virtual_transforms[i];
      if (virtual_transform_world(transform, frame.pose, frame.pose).isApprox(frame.virtual_transforms[i], 1e-6))
        continue;
      moved.push_back(label("virtual transform", transform.name, i));
    }
    if (moved.empty()) return;
    result_.warnings.emplace_back(
        "the new rest pose moves ", moved,
        ": what a virtual transform does not respect of its parent is taken from the rest pose");
  }

  void record(BakedTake baked) {
    const WorldError worst{baked.driven.worst.degrees + baked.markers.worst.degrees,
                           baked.driven.worst.metres + baked.markers.worst.metres};
    if (worst.share_of(settings_.tolerance) > 1) {
      result_.warnings.push_back(
          fmt::format("the keys for {} miss the tolerance, by a factor of {:.3g}: 32-bit keys cannot follow it closer",
                      take_label(baked.take), worst.share_of(settings_.tolerance)));
    }
    warn_of_skinned_meshes(baked.driven.channels);
    result_.takes.push_back(std::move(baked));
  }

  /// Warns of keys on a node with a skinned mesh. They are still written, since whatever hangs below it needs them.
  void warn_of_skinned_meshes(std::span<const Channel> channels) {
    std::vector<std::string> holders;
    for (const Channel& channel : channels) {
      if (document_.root()["nodes"][channel.node]["skin"]) holders.push_back(node_label(rig_, channel.node));
    }
    if (holders.empty()) return;
    result_.warnings.emplace_back("a skinned mesh follows only its joints, so the keys on ", holders,
                                  " do not move it, and validators warn of them; drive a joint instead");
  }

  [[nodiscard]] std::vector<std::string> unbaked_clips(
      std::span<const SharedTake> takes, const std::function<bool(const Clip&)>& has_its_keys = nullptr) const {
    std::set<std::optional<std::size_t>> baked;
    for (const SharedTake& take : takes) {
      if (!take->info().instant) baked.insert(take->info().animation);
    }
    std::vector<std::string> unbaked;
    for (const Clip& clip : rig_.clips()) {
      if (!baked.contains(clip.animation) && !document_.extras().clip_origin(clip.animation).is_pose() &&
          !is_baked_already(clip) && !(has_its_keys && has_its_keys(clip)))
        unbaked.push_back(clip_label(clip));
    }
    return unbaked;
  }

  /// Lists the clips that this bake leaves as they are, and that lack keys for a bone which the springs swing.
  [[nodiscard]] std::vector<std::string> clips_without_springs(std::span<const SharedTake> takes) const {
    std::set<std::optional<std::size_t>> written = replaced_clips_;
    for (const SharedTake& take : takes) {
      if (!take->info().instant) written.insert(take->info().animation);
    }
    std::vector<std::string> clips;
    for (const Clip& clip : rig_.clips()) {
      std::set<NodeProperty> keyed;
      for (const Channel& channel : clip.channels) keyed.insert(target_of(channel));
      const auto is_keyed = [&](const Channel& swung) { return keyed.contains(target_of(swung)); };
      if (!written.contains(clip.animation) && !std::ranges::all_of(takes.front()->simulated(), is_keyed))
        clips.push_back(clip_label(clip));
    }
    return clips;
  }

  void strip(std::span<const SharedTake> takes) {
    nodes_.strip_constraints();
    std::vector<std::string> gone;
    if (settings_.springs) {
      gone = editor_.remove_springs();
      result_.stripped_springs = document_.root().extension("VRMC_springBone")["springs"].size() +
                                 document_.root().extension("VRM")["secondaryAnimation"]["boneGroups"].size();
      if (const std::vector<std::string> still = clips_without_springs(takes); !still.empty()) {
        result_.warnings.emplace_back("the springs are gone, and have no keys in ", still,
                                      "; to keep their motion there, bake the springs into every clip first");
      }
    }
    for (const Constraint& constraint : rig_.constraints)
      gone.push_back(fmt::format("/nodes/{}/extensions/{}", constraint.destination, constraint.extension));
    clips_.remove_channels_into(gone);
    result_.stripped_constraints = rig_.constraints.size();
    if (rig_.constraints.empty()) return;
    const Pipeline constrained(rig_, {constraint_stage(rig_)});
    const std::vector<std::string> unbaked = unbaked_clips(takes, [&](const Clip& clip) {
      return document_.extras().is_baked() &&
             keys_that_fit(constrained, *clip_take(clip), clip, settings_.tolerance, old_markers_, settings_.threads);
    });
    if (unbaked.empty()) return;
    result_.warnings.emplace_back("the constraints are gone, and this bake gave no keys to ", unbaked,
                                  "; to keep their motion there, bake every clip first");
  }

  const Document& document_;
  const Pipeline& pipeline_;
  const Rig& rig_;
  const KeySettings& settings_;
  std::vector<NodeIndex> old_markers_;  ///< The markers of an earlier bake are sorted by index.
  std::optional<MarkedRig> marked_;
  std::set<NodeIndex> marker_nodes_;  ///< This bake places these markers.
  AssetEditor editor_;
  NodeEdits nodes_;
  ClipEdits clips_;
  std::set<std::optional<std::size_t>> replaced_clips_;  ///< This bake has generated these animations anew.
  BakedAsset result_;
  bool has_refitted_ = false;
};

}  // namespace

BakedAsset bake_asset(const Document& document, const Pipeline& pipeline, std::span<const SharedTake> takes,
                      const KeySettings& settings, const SaveOptions& save, const FileReader& files) {
  return AssetBaker(document, pipeline, settings, save, files).run(takes);
}

}  // namespace rigcheck
