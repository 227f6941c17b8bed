#pragma once

#include "analysis/data/data_uses.hpp"
#include "analysis/data/skin_scan.hpp"

// Puts what the scans found into words: one finding for each kind of fault, with a count and a few examples.
namespace rigcheck {

/// What is wrong whatever the accessor is used for: sparse indices, and numbers that are not finite.
void report_accessor_faults(CoreContext& context, JsonRef accessor, const AccessorScan& scan);
/// The scan has measured the extents.
void report_bound_faults(CoreContext& context, JsonRef accessor, const AccessorScan& scan);
void report_expectation_faults(CoreContext& context, JsonRef at, Expectation expectation, const AccessorScan& scan);
void report_stray_indices(CoreContext& context, const ContentUse& use, const Tally& tally);
void report_skin_faults(CoreContext& context, const SkinUse& use, const SkinFaults& faults);

}  // namespace rigcheck
