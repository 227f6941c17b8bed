// api/ is the second front end, behind the functions of the npm package and the page. Like cli/, it turns what it is
// asked into one call of ops/, and words the remedies in its own terms. A request is JSON, and the files that it names
// are in memory.
#pragma once

#include <span>
#include <string_view>

#include "base/io/bytes.hpp"
#include "base/io/sandbox.hpp"

namespace rigcheck::api {

struct Results {
  ByteSink& json;    ///< This gets what the operation reports, or an object whose only member is "error".
  ByteSink& asset;   ///< This gets the asset that `bake` or `fix` has made, or the data of a scene.
  ByteSink& frames;  ///< This gets the frames of a bake as JSON, if they were asked for.
};

/// Carries out a request, which is an object with these members:
/// - "operation" is validate, inspect, bake, fix or diff, or one of the page's own: sheet, scene or preview;
/// - "reader" is "artist" if remedies are to name the page's controls, and not options;
/// - "files" has a name for each of `contents`, and "assets" names the one or two that the operation works on;
/// - "options" are those that docs/npm.md lists, with each file given by its name;
/// - "fetched" may map a URI, as the asset spells it, to the place of its content or to the reason why it has none.
/// A refusal is a result, so this throws only if memory runs out or the library itself is at fault.
void call(std::string_view request, std::span<const SharedBytes> contents, const Sandbox* sandbox,
          const Results& results);

}  // namespace rigcheck::api
