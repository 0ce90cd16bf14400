#include "write/geopackage_rows.hpp"

#include <ogrsf_frmts.h>

#include <algorithm>

#include "gdal/error_trap.hpp"
#include "gdal/files.hpp"
#include "gdal/sqlite.hpp"
#include "read/layer/geometry.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

/// `text` between quotes of this kind, as SQL has them.
std::string sql_quoted(std::string_view text, char quote) {
  std::string result(1, quote);
  for (const char c : text) result.append(c == quote ? 2 : 1, c);
  return result + quote;
}

class Inserter {
 public:
  Inserter(const std::string& path, const std::string& table, const std::string& failure)
      : database_(open_database(path, SQLITE_OPEN_READWRITE)), table_(table), failure_(failure) {
    if (!database_) throw Error(failure + ": SQLite cannot open it.");
    // A stage is flushed once at the end, and thrown away on failure.
    execute("PRAGMA synchronous = OFF; BEGIN");
    const Statement column =
        query("SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?1");
    require(sqlite3_step(column.get()) == SQLITE_ROW);
    geometry_column = text_in(column, 0);
    crs_id_ = sqlite3_column_int(column.get(), 1);
  }

  void insert_all(Output& output, Monitor& monitor) {
    // GDAL's triggers would count the rows one by one.
    std::string drop;
    std::string restore;
    for (const Statement triggers =
             query("SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?1");
         sqlite3_step(triggers.get()) == SQLITE_ROW;) {
      drop += cat("DROP TRIGGER ", sql_quoted(text_in(triggers, 0), '"'), ";");
      restore += text_in(triggers, 1) + ";";
    }
    execute(drop);

    std::string sql = cat("INSERT INTO ", sql_quoted(table_, '"'), " VALUES (NULL, ?");
    for (std::size_t i = 0; i < output.fields.size(); ++i) sql += ", ?";
    const Statement insertion = query(sql + ")");
    std::uint64_t count = 0;
    output.rows.rewind();
    for (Row row; output.rows.next(row);) {
      insert(insertion.get(), row);
      if (++count % 4096 == 0)
        monitor.advance(static_cast<double>(count) /
                        static_cast<double>(output.rows.counts().rows));
    }

    const std::string this_table = " WHERE table_name = " + sql_quoted(table_, '\'');
    if (!drop.empty())
      execute(cat(restore, "UPDATE gpkg_ogr_contents SET feature_count = ", std::to_string(count),
                  this_table));
    if (extent_.IsInit() != 0) {
      const Statement update = query(
          "UPDATE gpkg_contents SET min_x = ?2, max_x = ?3, min_y = ?4, max_y = ?5 WHERE "
          "table_name = ?1");
      int place = 2;
      for (const double side : sides_of(extent_)) sqlite3_bind_double(update.get(), place++, side);
      require(sqlite3_step(update.get()) == SQLITE_DONE);
    }
    execute("COMMIT");
  }

  std::string geometry_column;

 private:
  static std::array<double, 4> sides_of(const OGREnvelope& box) {
    return {box.MinX, box.MaxX, box.MinY, box.MaxY};
  }

  void require(bool succeeded) const {
    if (!succeeded) throw Error(cat(failure_, ": ", sqlite3_errmsg(database_.get()), "."));
  }

  void execute(const std::string& sql) const {
    require(sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK);
  }

  [[nodiscard]] Statement query(const std::string& sql) const {
    Statement statement = prepare(database_, sql, table_.c_str());
    require(statement != nullptr);
    return statement;
  }

  /// A header with the CRS and the envelope, in this machine's byte order, and then the WKB.
  void make_blob(std::string_view wkb) {
    points_.clear();
    append_wkb(wkb, points_);
    OGREnvelope box;
    for (const Point p : points_.points) box.Merge(p.x, p.y);
    extent_.Merge(box);
    const std::array<double, 4> sides = sides_of(box);
    blob_ = {'G', 'P', 0, std::endian::native == std::endian::little ? 3 : 2};
    blob_.append(reinterpret_cast<const char*>(&crs_id_), sizeof crs_id_);
    blob_.append(reinterpret_cast<const char*>(sides.data()), sizeof sides).append(wkb);
  }

  void insert(sqlite3_stmt* statement, Row row) {
    if (!row.wkb.empty()) make_blob(row.wkb);
    int status = sqlite3_bind_blob64(statement, 1, row.wkb.empty() ? nullptr : blob_.data(),
                                     blob_.size(), nullptr);
    for (int place = 2; status == SQLITE_OK && !row.values.empty(); ++place) {
      const Value value = unpack(row.values);
      if (const auto* integer = std::get_if<std::int64_t>(&value)) {
        status = sqlite3_bind_int64(statement, place, *integer);
      } else if (const auto* real = std::get_if<double>(&value)) {
        status = sqlite3_bind_double(statement, place, *real);
      } else if (const auto* text = std::get_if<std::string_view>(&value)) {
        status =
            sqlite3_bind_text64(statement, place, text->data(), text->size(), nullptr, SQLITE_UTF8);
      } else {
        status = sqlite3_bind_null(statement, place);
      }
    }
    require(status == SQLITE_OK && sqlite3_step(statement) == SQLITE_DONE);
    sqlite3_reset(statement);
  }

  Database database_;
  const std::string& table_;
  const std::string& failure_;
  std::int32_t crs_id_ = 0;
  OGREnvelope extent_;
  Batch points_;
  std::string blob_;
};

}  // namespace

bool suits_direct_insertion(const Output& output, const Options& options) {
  const auto is_plain = [](const Field& f) {
    return f.type == OFTInteger || f.type == OFTInteger64 || f.type == OFTReal ||
           f.type == OFTString || f.type == OFTDate;
  };
  const auto is_about_index = [](const std::string& option) {
    return ascii_lower(option).starts_with("spatial_index=");
  };
  const RowCounts& counts = output.rows.counts();
  return direct_io_allowed() && counts.rows > 4096 && counts.multipolygons == 0 &&
         !output.three_d && !options.append && std::ranges::all_of(output.fields, is_plain) &&
         std::ranges::all_of(options.layer_options, is_about_index);
}

void insert_directly(const std::string& path, Output& output, const Options& options,
                     Monitor& monitor, const std::string& failure) {
  std::string column;
  {
    Inserter inserter(path, output.name, failure);
    inserter.insert_all(output, monitor);
    column = inserter.geometry_column;
  }
  if (!string_list(options.layer_options).FetchBool("SPATIAL_INDEX", true)) return;

  ErrorTrap trap(nullptr);
  GDALDatasetUniquePtr dataset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
  trap.check(failure, dataset != nullptr);
  const std::string sql = cat("SELECT CreateSpatialIndex(", sql_quoted(output.name, '\''), ", ",
                              sql_quoted(column, '\''), ")");
  dataset->ReleaseResultSet(dataset->ExecuteSQL(sql.c_str(), nullptr, nullptr));
  dataset.reset();
  trap.check(failure);
}

}  // namespace hullkit::ogr::detail
