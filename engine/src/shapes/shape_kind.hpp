#pragma once

// The kinds of shape. To add one, write a file that defines its `ShapeKind`, and name it in the
// list below.

#include <span>
#include <string_view>
#include <vector>

#include "data/field.hpp"
#include "draw/figure.hpp"
#include "groups/group.hpp"

// First those that -shape names, in the order of `Shape`; then those that another option chooses.
#define HULLKIT_SHAPE_KINDS(KIND) \
  KIND(hull)                      \
  KIND(envelope)                  \
  KIND(rectangle)                 \
  KIND(min_width)                 \
  KIND(circle)                    \
  KIND(triangle)                  \
  KIND(concave)                   \
  KIND(sphere)                    \
  KIND(solid)

namespace hullkit::ogr::detail {

/// A field of the rows.
struct Measure {
  const char* name;
  double Figure::* value;
};

struct ShapeKind {
  /// The value of -shape, or nothing if `is_chosen` says when it is drawn.
  std::string_view name{};
  bool (*is_chosen)(const Options& options) = nullptr;

  Keeps keeps = Keeps::planar_hull;

  /// Its fields after area and perimeter.
  std::vector<Measure> measures{};

  /// Throws `UsageError` for its options where they are wrong. It is asked whatever the shape.
  void (*check)(const Options& options) = nullptr;

  /// Throws `UsageError` if it cannot be drawn in this CRS.
  void (*check_crs)(const Crs& crs) = nullptr;

  /// There is at least one point. Thread safe.
  Figure (*draw)(const CloudView& cloud, const Drawing& how) = nullptr;
};

#define HULLKIT_DECLARE_KIND(kind) ShapeKind kind##_kind();
HULLKIT_SHAPE_KINDS(HULLKIT_DECLARE_KIND)
#undef HULLKIT_DECLARE_KIND

std::span<const ShapeKind> shape_kinds();

/// The one that these options ask for.
const ShapeKind& kind_of(const Options& options);

inline void refuse(bool wrong, const char* reason) {
  if (wrong) throw UsageError(reason);
}

}  // namespace hullkit::ogr::detail
