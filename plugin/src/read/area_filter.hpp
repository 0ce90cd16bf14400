#pragma once

#include <array>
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

  /// Its outline counts, as it does to OGR.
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
  static constexpr std::size_t band_count = 64;

  /// An edge of the outline, upwards.
  struct Edge {
    Point from;
    Point to;
  };

  [[nodiscard]] std::size_t band_of(double y) const;
  [[nodiscard]] bool outline_holds(Point p) const;

  bool is_box_;
  std::vector<Point> ring_;
  std::array<std::vector<Edge>, band_count> bands_;  // The edges that reach each range of y.
  std::string wkb_;
  Point low_{};
  Point high_{};
};

}  // namespace hullkit::ogr::detail
