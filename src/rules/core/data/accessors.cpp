// These rules check what each accessor declares: its alignment, its range in its view, its bounds and its sparse parts.
#include <cmath>

#include "base/limits.hpp"
#include "rules/core/data/use_checks.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Checks the alignment and the range of `size` bytes, which the `bufferView` and `byteOffset` of `owner` locate.
void check_range(RuleContext& context, JsonRef owner, std::size_t alignment, std::size_t size) {
  const auto offset = byte_offset(owner);
  if (!offset) return;
  if (*offset % alignment != 0) {
    context.report(Code::ACCESSOR_OFFSET_ALIGNMENT, owner["byteOffset"], "the offset {} is not a multiple of {} bytes",
                   *offset, alignment);
  }
  const auto index = owner["bufferView"].index_below(context.document.views.size());
  if (!index) return;
  const BufferView& view = context.document.views[*index];
  if (view.offset && (*view.offset + *offset) % alignment != 0) {
    context.report(Code::ACCESSOR_TOTAL_OFFSET_ALIGNMENT, owner,
                   "the data starts at byte {} of its buffer, which is not a multiple of {}", *view.offset + *offset,
                   alignment);
  }
  if (!view.length) return;
  if (*offset > *view.length) {
    context.report(Code::ACCESSOR_TOO_LONG, owner["byteOffset"],
                   "the data starts at byte {} of buffer view {}, which has only {}", *offset, *index, *view.length);
  } else if (*offset + size > *view.length) {
    context.report(Code::ACCESSOR_TOO_LONG, owner, "the data needs {} of buffer view {}, which has only {}",
                   counted(*offset + size, "byte"), *index, *view.length);
  }
}

void check_bound(RuleContext& context, JsonRef bound, const AccessorFormat& format) {
  if (bound.size() == 0) return;
  if (bound.size() != format.components()) {
    context
        .report(Code::ARRAY_LENGTH_NOT_IN_LIST, bound, "the bound has {}, but an element has {}",
                counted(bound.size(), "number"), format.components())
        .with_help("export the file again, so that the bounds are recomputed");
    return;
  }
  visit_component_type(format.component, [&]<typename Component>(Component /*zero*/) {
    for (const JsonRef item : bound) {
      const auto value = item.number();
      if (!value || std::is_floating_point_v<Component>) continue;
      if (*value != std::floor(*value)) {
        context.report(Code::ARRAY_TYPE_MISMATCH, bound, "the bound holds {}, but the data is {}", *value,
                       format.name());
      } else if (*value < static_cast<double>(std::numeric_limits<Component>::lowest()) ||
                 *value > static_cast<double>(std::numeric_limits<Component>::max())) {
        context.report(Code::INVALID_GL_VALUE, bound, "the bound holds {}, which a {} cannot", *value, format.name());
      }
    }
  });
}

void check_sparse(RuleContext& context, JsonRef sparse, const Accessor& accessor) {
  const std::size_t count = sparse["count"].index().value_or(0);
  if (accessor.count && count > *accessor.count) {
    context.report(Code::ACCESSOR_SPARSE_COUNT_OUT_OF_RANGE, sparse["count"], "{} are replaced, but there are only {}",
                   counted(count, "element"), *accessor.count);
  }
  for (const JsonRef part : {sparse["indices"], sparse["values"]}) {
    const auto view = part["bufferView"].index_below(context.document.views.size());
    check_view_use(context, view, part["bufferView"], DataRole::other);
    if (view && context.document.views[*view].stride) {
      context.report(Code::BUFFER_VIEW_INVALID_BYTE_STRIDE, part["bufferView"],
                     "sparse data lies in buffer view {}, which has a stride", *view);
    }
  }
  if (count == 0) return;
  if (const auto type = component_type(sparse["indices"]["componentType"].index()); type && is_index_type(*type)) {
    check_range(context, sparse["indices"], component_size(*type), count * component_size(*type));
  }
  if (const auto& format = accessor.format) {
    check_range(context, sparse["values"], component_size(format->component),
                span_of(count, format->element_stride(), format->element_size()));
  }
}

void check_layout(RuleContext& context, JsonRef json, const Accessor& accessor, const AccessorFormat& format) {
  const std::size_t size = component_size(format.component);
  if (format.normalized && size == 4) {
    context.report(Code::ACCESSOR_NORMALIZED_INVALID, json["normalized"],
                   "the data is a {}, but only bytes and shorts can be normalized", format.name());
  }
  if (format.shape.columns > 1 && accessor.offset.value_or(0) % 4 != 0) {
    context.report(Code::ACCESSOR_MATRIX_ALIGNMENT, json["byteOffset"],
                   "matrices start at offset {}, which is not a multiple of 4", *accessor.offset);
  }
  if (accessor.count > limits::kUnbackedElements && !json["bufferView"]) {
    context.report(Code::LIMIT_EXCEEDED, json["count"],
                   "the accessor declares {} elements with no data behind them; the limit is {}", *accessor.count,
                   limits::kUnbackedElements);
  }
  if (!accessor.view) return;
  const auto stride = context.document.views[*accessor.view].stride;
  if (stride && *stride < format.element_size()) {
    context.report(Code::ACCESSOR_SMALL_BYTESTRIDE, json, "each element takes {} bytes, but they are only {} apart",
                   format.element_size(), *stride);
  }
  if (accessor.count) {
    check_range(context, json, size,
                span_of(*accessor.count, stride.value_or(format.element_stride()), format.element_size()));
  }
}

}  // namespace

void check_accessors(RuleContext& context) {
  const JsonRef list = context.root["accessors"];
  for (std::size_t i = 0; i < list.size(); ++i) {
    const JsonRef json = list[i];
    const Accessor& accessor = context.document.accessors[i];
    if (accessor.format) {
      check_layout(context, json, accessor, *accessor.format);
      check_bound(context, json["min"], *accessor.format);
      check_bound(context, json["max"], *accessor.format);
    }
    if (const JsonRef sparse = json["sparse"]) check_sparse(context, sparse, accessor);
  }
}

}  // namespace rigcheck
