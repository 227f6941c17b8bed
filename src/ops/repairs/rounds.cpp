#include "ops/repairs/rounds.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/repairs/compared_effect.hpp"
#include "ops/repairs/table.hpp"

namespace rigcheck {
namespace {

/// A repair may bring up a fault that has a repair of its own, as declaring an extension may make it required.
/// It gets this many more rounds to end with no new error.
constexpr std::size_t kFollowUps = 6;
/// Comparing two versions of an asset is slow, so more repairs than this are measured together.
constexpr std::size_t kMostComparedSingly = 4;
constexpr std::string_view kTooManyTries = "too many repairs of this asset had to be tried one by one";

/// A round has repairs of one kind, and takes the first kind that has work to do. A misspelt name is compared before
/// other guesses are made, since they may be at its symptoms.
enum class Kind : std::uint8_t { safe, compared, unsafe };

/// Indices do not change, so a finding is known by its rule and its pointer from one round to the next.
using Identity = std::pair<Code, std::string>;

Identity identity_of(const Finding& finding) {
  return {finding.code, finding.pointer};
}

struct Job {
  const Finding* finding;
  Safety safety;
  const Repair* repair;
};

/// A stage is a checked asset with its plans, which refer to it.
struct Stage {
  explicit Stage(const CheckedAsset& checked)
      : asset(checked), input(*checked.analysis), plans(plan_repairs(input, checked.findings.items())) {}

  /// Lists the repairs of one kind for the findings that `is_chosen`.
  [[nodiscard]] std::vector<Job> jobs(Safety safety,
                                      const std::function<bool(const Finding&, const Offer&)>& is_chosen) const {
    std::vector<Job> chosen;
    for (const auto& [index, offer] : plans) {
      const Repair& repair = safety == Safety::safe ? offer.safe : offer.unsafe;
      const Finding& finding = asset.findings.items()[index];
      if (repair && is_chosen(finding, offer)) chosen.push_back({&finding, safety, &repair});
    }
    return chosen;
  }

  const CheckedAsset& asset;
  RepairInput input;
  const std::vector<RepairPlan> plans;
};

/// A draft is what came of some jobs.
struct Draft {
  std::optional<CheckedAsset> asset;  ///< This is absent if they changed nothing, or were refused.
  std::vector<Change> changes;
  std::vector<std::size_t> active;  ///< The jobs at these positions changed something, or failed to.
  std::string refusal;
};

/// Repairs append objects, and an index that led past the end of a list must not come to mean one of those.
const Finding* captured_reference(const CheckedAsset& before, const CheckedAsset& after) {
  std::set<std::string_view> unresolved;
  for (const Finding& finding : after.findings.items()) {
    if (finding.code == Code::UNRESOLVED_REFERENCE) unresolved.insert(finding.pointer);
  }
  for (const Finding& finding : before.findings.items()) {
    if (finding.code == Code::UNRESOLVED_REFERENCE && !unresolved.contains(finding.pointer) &&
        after.document().root().at_pointer(finding.pointer))
      return &finding;
  }
  return nullptr;
}

class Rounds {
 public:
  Rounds(CheckedAsset& asset, const RepairRequest& request, const Host& host)
      : asset_(asset), request_(request), host_(host) {}

  std::vector<Change> run() {
    bool may_retry = false;
    while (true) {
      Stage stage(asset_);
      std::optional<Draft> draft = next_draft(stage, Kind::safe);
      if (!draft) draft = measured(next_draft(stage, Kind::compared));
      if (!draft) draft = next_draft(stage, Kind::unsafe);
      if (draft) {
        std::ranges::move(draft->changes, std::back_inserter(changes_));
        asset_ = std::move(draft->asset.value());
        may_retry = !refusals_.empty();
      } else if (std::exchange(may_retry, false) && stopped_because_.empty()) {
        // What was refused may do no harm to the asset as it now is.
        refusals_.clear();
      } else {
        explain_what_is_left(stage);
        return std::move(changes_);
      }
    }
  }

 private:
  [[nodiscard]] bool is_allowed(const Finding& finding, Safety safety) const {
    return request_.is_wanted(finding.code) && (safety == Safety::safe || request_.allows_unsafe(finding));
  }

  /// Gives each unsafe change that has no effect of its own that of the whole draft.
  [[nodiscard]] std::optional<Draft> measured(std::optional<Draft> draft) const {
    if (!draft) return draft;
    Effect effect = compared_effect(*asset_.analysis, *draft->asset.value().analysis);
    if (const std::size_t others = draft->changes.size() - 1; others > 0)
      effect.text = fmt::format("together with {}, {}", counted(others, "other change"), effect.text);
    for (Change& change : draft->changes) {
      if (change.safety == Safety::unsafe && change.mending.effect.text.empty()) change.mending.effect = effect;
    }
    return draft;
  }

  /// Makes the edits, and checks the asset that they give.
  Draft apply(Stage& stage, std::span<const Job> jobs) {
    const Document& document = stage.asset.document();
    AssetEditor editor(document, {.path = document.path, .container = document.container, .keeps_resources = true},
                       host_.files);
    DataEditor data(editor, document, stage.input.users());
    Workshop workshop{stage.input, editor, data};
    stage.input.renew_budget();
    Draft draft;
    const auto run = [&](const Job& job) {
      std::optional<Mending> mending = (*job.repair)(workshop);
      if (mending && mending->subject.empty()) mending->subject = job.finding->subject;
      if (mending) draft.changes.push_back({job.finding->code, job.safety, job.finding->pointer, std::move(*mending)});
      return mending.has_value();
    };
    try {
      for (std::size_t i = 0; i < jobs.size(); ++i) {
        draft.active.push_back(i);
        if (!run(jobs[i])) draft.active.pop_back();
      }
      if (draft.active.empty()) return draft;
      std::ranges::for_each(
          stage.jobs(Safety::safe, [](const Finding&, const Offer& offer) { return offer.comes_with_saving; }), run);
      data.finish();
      draft.asset = check_asset(SharedBytes(editor.save().content.joined()), document.path, {request_.root}, host_);
      if (const Finding* captured = captured_reference(stage.asset, *draft.asset)) {
        draft.refusal = fmt::format("its repair adds an object, which the broken reference at {} would then lead to",
                                    captured->pointer);
        draft.asset.reset();
      }
    } catch (const Error& error) {
      draft.refusal = error.what();
      if (error.code == ErrorCode::too_much_to_mend) stopped_because_ = error.what();
    }
    if (++checks_ >= limits::kRepairChecks) stopped_because_ = kTooManyTries;
    return draft;
  }

  /// Applies the jobs, follows them up, and refuses the result if it has an error that `stage` had not.
  Draft attempt(Stage& stage, std::span<const Job> jobs) {
    Draft draft = apply(stage, jobs);
    std::set<Identity> known;
    for (const Finding& finding : draft.asset ? stage.asset.findings.items() : std::span<const Finding>())
      known.insert(identity_of(finding));
    const auto is_new_error = [&](const Finding& finding) {
      return finding.severity == Severity::error && !known.contains(identity_of(finding));
    };
    for (std::size_t round = 0; draft.asset; ++round) {
      const std::vector<Finding>& findings = draft.asset->findings.items();
      const auto added = std::ranges::find_if(findings, is_new_error);
      if (added == findings.end()) break;
      Stage next(*draft.asset);
      const auto jobs_of = [&](Safety safety) {
        return next.jobs(safety, [&](const Finding& finding, const Offer&) {
          return is_new_error(finding) && is_allowed(finding, safety);
        });
      };
      std::vector<Job> follow_ups = jobs_of(Safety::safe);
      if (follow_ups.empty()) follow_ups = jobs_of(Safety::unsafe);
      Draft followed = round < kFollowUps ? apply(next, follow_ups) : Draft();
      if (!followed.asset)
        draft.refusal =
            fmt::format("its repair would bring up the error {} ({})", rule_of(added->code).code, headline(*added));
      std::ranges::move(followed.changes, std::back_inserter(draft.changes));
      draft.asset = std::move(followed.asset);
    }
    return draft;
  }

  /// Gives the first draft that can be kept, trying all the jobs and then smaller and smaller runs of them.
  std::optional<Draft> next_draft(Stage& stage, Kind kind) {
    const Safety safety = kind == Kind::safe ? Safety::safe : Safety::unsafe;
    const std::vector<Job> all = stage.jobs(safety, [&](const Finding& finding, const Offer& offer) {
      return offer.is_measured_by_comparing == (kind == Kind::compared) && is_allowed(finding, safety) &&
             !refusals_.contains({identity_of(finding), safety});
    });
    std::deque<std::span<const Job>> runs{all};
    if (kind == Kind::compared && all.size() <= kMostComparedSingly) {
      runs.clear();
      for (const Job& job : all) runs.emplace_back(&job, 1);
    }
    while (!runs.empty() && stopped_because_.empty()) {
      const std::span<const Job> jobs = runs.front();
      runs.pop_front();
      if (jobs.empty()) continue;
      // These come first, so they must leave some checks for the other unsafe repairs.
      if (kind == Kind::compared && ++compared_attempts_ > limits::kRepairChecks / 2) {
        for (const Job& job : jobs) refusals_.try_emplace({identity_of(*job.finding), safety}, kTooManyTries);
        continue;
      }
      Draft draft = attempt(stage, jobs);
      if (draft.asset) return draft;
      if (draft.active.size() > 1) {
        // Rules are parted first, so that the many refused repairs of one cannot keep those of another waiting.
        const auto other = std::ranges::find_if(draft.active, [&](std::size_t job) {
          return jobs[job].finding->code != jobs[draft.active.front()].finding->code;
        });
        const std::size_t cut = other == draft.active.end() ? draft.active[draft.active.size() / 2] : *other;
        runs.insert(runs.end(), {jobs.first(cut), jobs.subspan(cut)});
      } else if (!draft.active.empty()) {
        // The findings of its rule that follow a job and had nothing left to do were asking for that same job.
        std::size_t end = draft.active.front();
        for (; end < jobs.size() && jobs[end].finding->code == jobs[draft.active.front()].finding->code; ++end)
          refusals_[{identity_of(*jobs[end].finding), safety}] = draft.refusal;
        runs.push_back(jobs.subspan(end));
      }
    }
    return std::nullopt;
  }

  void explain_what_is_left(const Stage& stage) {
    for (const auto& [index, offer] : stage.plans) {
      Finding& finding = asset_.findings.items()[index];
      finding.fix = safety_of(offer);
      finding.left_because = offer.obstacle;
      const bool was_tried = finding.fix && is_allowed(finding, *finding.fix);
      if (!was_tried) continue;
      finding.fix.reset();
      finding.left_because = stopped_because_.empty() ? "its repair did not put it right" : stopped_because_;
      for (const Safety safety : {Safety::safe, Safety::unsafe}) {
        if (const auto refusal = refusals_.find({identity_of(finding), safety}); refusal != refusals_.end())
          finding.left_because = refusal->second;
      }
    }
  }

  CheckedAsset& asset_;
  const RepairRequest& request_;
  const Host& host_;
  std::vector<Change> changes_;
  std::map<std::pair<Identity, Safety>, std::string> refusals_;
  std::size_t checks_ = 0;
  std::size_t compared_attempts_ = 0;
  std::string stopped_because_;
};

}  // namespace

std::vector<Change> mend_in_rounds(CheckedAsset& asset, const RepairRequest& request, const Host& host) {
  return Rounds(asset, request, host).run();
}

}  // namespace rigcheck
