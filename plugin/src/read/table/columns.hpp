#pragma once

// Coordinates that stand in a table's columns.

#include <fast_float/fast_float.h>
#include <ogr_geometry.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/source.hpp"
#include "read/table/numbers.hpp"

namespace hullkit::ogr::detail {

struct CoordinateColumns {
  std::size_t x = 0;  ///< WKT, if there is no y.
  std::optional<std::size_t> y{};
  std::optional<std::size_t> z{};
  bool named_as_degrees = false;

  [[nodiscard]] std::vector<std::size_t> all() const;
};

/// Whether a row with these cells could be the header: it names the coordinates.
bool names_coordinates(std::span<const std::string> names, const Options& options);

/// By -x, -y and -z, or by the usual names. Throws if there is no choice, or more than one.
CoordinateColumns find_coordinate_columns(std::span<const std::string> names,
                                          const Options& options, const std::string& owner);

/// The CRS of such columns, given that of a .prj file. Notes in `report` what was assumed.
Crs table_crs(const CoordinateColumns& columns, std::span<const std::string> names, Crs declared,
              const Options& options, Report& report);

/// Turns a row's cells into a feature's points. Several threads may use one.
class CoordinateReader {
 public:
  CoordinateReader(const CoordinateColumns& columns, const SourceInfo& info,
                   const Options& options);

  [[nodiscard]] const CoordinateColumns& columns() const { return columns_; }
  [[nodiscard]] bool in_degrees(Axis axis) const { return degrees_ && axis != Axis::z; }

  /// Says how to read numbers such as 1,234 and 1.234. Where this is not `sure`, the other mark in
  /// such a number is an error rather than a thousands mark. At first it is the point, and not
  /// sure.
  void set_decimal_mark(DecimalMark mark, bool sure) {
    mark_ = mark;
    mark_is_sure_ = sure;
  }

  /// Ends the feature being read, or drops it if it is outside -spat. `cell` gives the text of a
  /// column, without spaces round it.
  template <typename Cell>
  void commit(Cell cell, std::int64_t id, Batch& batch) const {
    if (!columns_.y) return commit_wkt(cell(columns_.x), id, batch);
    Point3 p{};
    std::optional<Event> problem = read(cell(columns_.x), Axis::x, id, p.x);
    if (!problem) problem = read(cell(*columns_.y), Axis::y, id, p.y);
    if (!problem && columns_.z && read(cell(*columns_.z), Axis::z, id, p.z))
      problem = Event::no_height;
    if (!problem && degrees_ && (std::abs(p.y) > 90 || std::abs(p.x) > 360)) {
      problem =
          std::abs(p.x) <= 90 && std::abs(p.y) <= 180 ? Event::looks_swapped : Event::out_of_range;
    }
    if (problem) return batch.skip(id, *problem);
    if (box_ && (p.x < box_->MinX || p.x > box_->MaxX || p.y < box_->MinY || p.y > box_->MaxY))
      return batch.undo();
    batch.add_point(p.x, p.y);
    if (columns_.z) batch.heights.push_back(p.z);
    batch.commit(id);
  }

 private:
  std::optional<Event> read(std::string_view text, Axis axis, std::int64_t id,
                            double& value) const {
    const char* const end = text.data() + text.size();
    if (mark_ == DecimalMark::point && !text.empty() &&
        fast_float::from_chars(text.data(), end, value).ptr == end && std::isfinite(value)) {
      return std::nullopt;
    }
    return read_any_form(text, axis, id, value);
  }

  std::optional<Event> read_any_form(std::string_view text, Axis axis, std::int64_t id,
                                     double& value) const;
  void commit_wkt(std::string_view text, std::int64_t id, Batch& batch) const;

  CoordinateColumns columns_;
  std::string where_;  // "a.csv, line ".
  bool degrees_;
  DecimalMark mark_ = DecimalMark::point;
  bool mark_is_sure_ = false;
  std::optional<OGREnvelope> box_;
};

}  // namespace hullkit::ogr::detail
