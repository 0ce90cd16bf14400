#pragma once

#include <cstdint>
#include <hullkit/ogr.hpp>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace hullkit::ogr::detail {

struct Cloud {
  std::vector<Point> points;
  std::vector<double> heights;  ///< One for each point, with -3d.
};

/// The features with one key. It keeps only the points that its shape can depend on: as a rule the
/// vertices of their hull. So groups merge, and travel between processes, as those few points.
class Group {
 public:
  virtual ~Group() = default;

  virtual void add(std::span<const Point> points, std::span<const double> heights) = 0;

  /// The points that matter. The group is then of no more use.
  virtual Cloud take() = 0;

  void absorb(std::uint64_t more_features, std::int64_t their_first, const Cloud& cloud) {
    features += more_features;
    first = std::min(first, their_first);
    add(cloud.points, cloud.heights);
  }

  std::string key;
  std::uint64_t features = 0;
  std::int64_t first = INT64_MAX;  ///< The least of their ids.
};

/// Whether the shape depends on every point, and not just on their hull.
bool needs_all_points(const Options& options);

/// `hull_options` must outlive the group.
std::unique_ptr<Group> make_group(const Options& options, const HullOptions& hull_options);

}  // namespace hullkit::ogr::detail
