#pragma once

#include <cstdint>
#include <hullkit/options.hpp>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "data/cloud.hpp"

namespace hullkit::ogr::detail {

/// The features with one key. It keeps only the points that its shape can depend on: as a rule the
/// vertices of their hull. So groups merge, and travel between processes, as those few points.
class Group {
 public:
  virtual ~Group() = default;

  virtual void add(const CloudView& feature) = 0;

  /// The points that matter. The group is then of no more use.
  virtual Cloud take() = 0;

  void absorb(std::uint64_t more_features, std::int64_t their_first, const Cloud& cloud) {
    features += more_features;
    first = std::min(first, their_first);
    add(cloud.view());
  }

  std::string key;
  std::uint64_t features = 0;
  std::int64_t first = INT64_MAX;  ///< The least of their ids.
};

/// What a shape depends on.
enum class Keeps : std::uint8_t { planar_hull, spherical_hull, solid_hull, points, edges };

/// Whether such groups are small enough to travel between processes.
inline bool is_hull(Keeps keeps) {
  return keeps < Keeps::points;
}

/// `hull_options` must outlive the group.
std::unique_ptr<Group> make_group(Keeps keeps, const HullOptions& hull_options);

}  // namespace hullkit::ogr::detail
