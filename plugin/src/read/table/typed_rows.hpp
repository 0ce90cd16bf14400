#pragma once

// A table's rows as OGR features, for -where and -sql.

#include <ogr_feature.h>

#include <string>
#include <vector>

#include "read/table/layout.hpp"
#include "read/table/records.hpp"

namespace hullkit::ogr::detail {

/// The header's columns. Those whose first rows hold only numbers, none with a leading zero, are
/// typed as numbers, so that `year > 2010` means what it says.
std::vector<Field> typed_fields(const Header& header, std::string_view first_rows);

/// Sets a field from a row. Throws if a column of numbers holds something else.
void set_from_row(OGRFeature& feature, int index, const RecordReader& record, CellCleaner& cleaner,
                  const std::string& owner);

/// -where, for one thread.
class RowFilter {
 public:
  RowFilter(std::span<const Field> fields, const std::string& condition, std::string owner);
  bool accepts(const RecordReader& record, CellCleaner& cleaner);

 private:
  std::string owner_;
  OGRFeatureUniquePtr feature_;
  OGRFeatureQuery query_;
  std::vector<int> used_;
};

}  // namespace hullkit::ogr::detail
