#pragma once

// Geometry in Arrow: GeoArrow's extension types, and the columns that GeoParquet's metadata names.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arrow/column.hpp"
#include "data/host.hpp"

namespace hullkit::ogr::detail {

struct GeometryDeclaration {
  std::size_t column;
  std::string encoding;  ///< Such as "wkb" or "multipolygon".
  std::string crs;       ///< Empty if it is not known.
};

/// The primary one comes first.
std::vector<GeometryDeclaration> geometries_declared_in(const ArrowSchema& table);

/// Reads one batch's geometries. Thread safe.
class GeometryColumn {
 public:
  /// The arguments must outlive this.
  GeometryColumn(const ArrowSchema& schema, const ArrowArray& array, std::string_view encoding,
                 const Host& host);

  /// Ends the feature being read.
  void commit(std::int64_t row, std::int64_t id, Batch& batch) const;

 private:
  struct List {
    const ArrowArray* array;
    bool is_large;
  };

  void find_axes(const ArrowSchema& schema, const ArrowArray& array);
  void append(std::size_t level, std::int64_t row, bool is_first, Batch& batch) const;
  void append_point(std::int64_t row, Batch& batch) const;

  const Host& host_;
  const ArrowArray& array_;
  std::optional<Column> whole_;  // Of WKB or WKT.
  std::vector<List> lists_;      // The outermost first.
  int dimension_ = 0;
  std::vector<Column> axes_;  // x, y and perhaps z.
  std::int64_t first_point_ = 0;
  std::int64_t stride_ = 1;  // More than 1 where the axes are interleaved.
};

}  // namespace hullkit::ogr::detail
