#pragma once

#include <cstdint>
#include <hullkit/options.hpp>
#include <memory>

#include "data/cloud.hpp"

namespace hullkit::ogr::detail {

/// What a shape depends on.
enum class Keeps : std::uint8_t { planar_hull, spherical_hull, solid_hull, points, edges };

/// Whether such groups are small enough to travel between processes.
inline bool is_hull(Keeps keeps) {
  return keeps < Keeps::points;
}

/// How the groups of a job keep their points.
struct Keeping {
  Keeps keeps;
  const HullOptions& hull_options;
};

/// Keeps only the points that a shape can depend on: as a rule the vertices of their hull.
class Keeper {
 public:
  virtual ~Keeper() = default;

  virtual void add(const CloudView& feature) = 0;

  /// The points that matter. The keeper is then of no more use.
  virtual Cloud take() = 0;
};

/// The options of `how` must outlive the keeper.
std::unique_ptr<Keeper> make_keeper(const Keeping& how);

}  // namespace hullkit::ogr::detail
