#pragma once

#include <hullkit/options.hpp>
#include <vector>

#include "data/crs.hpp"
#include "gdal/geometry.hpp"

namespace hullkit::ogr::detail {

/// -spat, in the source's own coordinates: a box, or with -spat_srs the outline of one. Thread
/// safe.
class AreaFilter {
 public:
  /// `options` have a box.
  AreaFilter(const Options& options, const Crs& source);

  [[nodiscard]] OgrGeometry polygon() const { return ogr_from_wkb(wkb_); }

  [[nodiscard]] bool holds(Point p) const {
    return p.x >= low_.x && p.x <= high_.x && p.y >= low_.y && p.y <= high_.y &&
           (is_box_ || outline_holds(p));
  }

  /// True only if whatever these points enclose misses it.
  [[nodiscard]] bool is_beside(std::span<const Point> points) const;

  /// Of its bounding box.
  [[nodiscard]] double size() const { return (high_.x - low_.x) * (high_.y - low_.y); }

  [[nodiscard]] bool meets(gdal::Geometry* geometry) const;

 private:
  [[nodiscard]] bool outline_holds(Point p) const;

  bool is_box_;
  std::vector<Point> ring_;
  std::string wkb_;
  Point low_{};
  Point high_{};
};

}  // namespace hullkit::ogr::detail
