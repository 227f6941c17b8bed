#include "ops/diff_rigs/match/node_traits.hpp"

#include "base/text/text.hpp"
#include "solve/playback.hpp"

namespace rigcheck::diffing {
namespace {

/// Places are rounded to this many metres. Two that fall on either side of a step are paired later, by distance.
constexpr double kPlaceStep = 1e-4;

Key plain_name(std::string_view name) {
  std::string plain = lower_case(name.substr(name.find_last_of(":|") + 1));
  std::erase_if(plain, [](char letter) { return std::string_view(" _.-").find(letter) != std::string_view::npos; });
  return key_of_name(plain);
}

Fingerprint print_of_numbers(const auto& numbers) {
  Fingerprint print = 0;
  for (const double number : numbers.reshaped()) print = with(print, print_of_number(number, kPlaceStep));
  return print;
}

/// Each use is added in, so that their order does not matter.
void add_uses(const Rig& rig, std::vector<NodeTraits>& traits) {
  const auto use = [&](NodeIndex node, std::string_view what, Fingerprint which) {
    traits[node].uses += with(print_of_text(what), which);
  };
  if (rig.humanoid) {
    for (const Humanoid::Entry& entry : rig.humanoid->entries) {
      if (entry.node) use(*entry.node, "bone", static_cast<Fingerprint>(entry.bone));
    }
  }
  for (const Constraint& constraint : rig.constraints) {
    const Fingerprint settings =
        with(static_cast<Fingerprint>(constraint.kind),
             with(print_of_number(constraint.weight, 1e-4), print_of_numbers(constraint.axis)));
    use(constraint.source, "source", with(settings, traits[constraint.destination].place));
    use(constraint.destination, "destination", with(settings, traits[constraint.source].place));
  }
  for (const Seat& seat : rig.seats)
    use(seat.node, "seat", print_of_numbers(seat.back + 2 * seat.knee + 3 * seat.foot));
  for (const VirtualTransform& each : rig.virtual_transforms) use(each.parent, "transform", print_of_text(each.name));
  for (const Spring& spring : rig.avatar.springs) {
    for (std::size_t i = 0; i < spring.joints.size(); ++i) use(spring.joints[i], "spring", i);
  }
  for (const Collider& each : rig.avatar.colliders) use(each.node, "collider", print_of_numbers(each.offset));
  for (const auto& [name, node] : rig.face.expressions) use(node, "expression", print_of_text(name));
  if (rig.face.gaze) use(*rig.face.gaze, "gaze", 0);
}

void add_meshes(const Rig& rig, std::vector<NodeTraits>& traits) {
  for (const Mesh& mesh : rig.meshes()) {
    Fingerprint print = print_of_text(mesh.name);
    for (const Primitive& each : mesh.primitives) print += with(each.positions.count, each.morph_offsets.size());
    for (const MeshInstance& instance : mesh.instances) traits[instance.node].mesh = print;
  }
}

}  // namespace

double trace_time(double duration, Eigen::Index sample) {
  // The times are off any even beat, on which a cycle could look still.
  return duration * (static_cast<double>(sample) + 0.618) / (int{Trace::RowsAtCompileTime} - 0.3);
}

Trace trace_of(const Version& version, const Channel& channel, double duration) {
  const Transform& rest = version.rest.local[channel.node];
  const Eigen::Vector3d probe(0.53, 0.71, 0.46);
  const Eigen::Vector3d view(0.81, -0.32, 0.49);
  const double unit = mean_scale(parent_world(version.rig, version.rest, channel.node));
  Trace trace;
  for (Eigen::Index sample = 0; sample < trace.size(); ++sample) {
    Transform local = rest;
    play_channel(channel, trace_time(duration, sample), local);
    trace[sample] = view.dot(unit * (local.translation - rest.translation) + local.rotation * probe -
                             rest.rotation * probe + local.scale - rest.scale);
  }
  return trace.allFinite() ? trace : Trace::Zero();
}

std::vector<NodeTraits> find_traits(const Version& version) {
  const Rig& rig = version.rig;
  std::vector<NodeTraits> traits(rig.nodes.size());
  for (NodeIndex node = 0; node < traits.size(); ++node) {
    traits[node].plain_name = plain_name(rig.nodes[node].name);
    traits[node].place = print_of_numbers(version.rest.world[node].matrix());
    for (const Json::Member& member : version.root["nodes"][node]["extensions"].members())
      traits[node].extensions += print_of_text(text_of(member.name));
  }
  add_uses(rig, traits);
  add_meshes(rig, traits);
  for (const Clip& clip : rig.clips()) {
    for (const Channel& channel : clip.channels) {
      const Trace trace = trace_of(version, channel, clip.duration);
      traits[channel.node].motion += trace;
      traits[channel.node].whole += with(print_of_text(clip.name), print_of_numbers(trace));
    }
  }
  for (auto node = rig.parents_first.rbegin(); node != rig.parents_first.rend(); ++node) {
    NodeTraits& own = traits[*node];
    own.shape = with(own.shape, print_of_text(rig.nodes[*node].name));
    for (const Fingerprint more : {own.shape, own.place, own.extensions, own.mesh, own.uses})
      own.whole = with(own.whole, more);
    own.whole = with(own.whole, version.roles[*node].is_joint ? 1 : 0);
    if (const auto parent = rig.nodes[*node].parent) {
      traits[*parent].shape += own.shape;
      traits[*parent].whole += own.whole;
    }
  }
  return traits;
}

}  // namespace rigcheck::diffing
