// SQLite opens and locks the file and says where the table is. The rows then come from its pages.

#include "read/geopackage/geopackage_source.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "gdal/sqlite.hpp"
#include "read/geopackage/sqlite_table.hpp"
#include "read/layer/geometry.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

using Kind = SqliteCell::Kind;

/// Reads through SQLite's own handle: closing another would drop the process's locks on the file.
SqliteTable table_in(const Database& database) {
  sqlite3_file* file = nullptr;
  sqlite3_int64 size = 0;
  if (database)
    sqlite3_file_control(database.get(), "main", SQLITE_FCNTL_FILE_POINTER,
                         static_cast<void*>(&file));
  if (file == nullptr || file->pMethods == nullptr ||
      file->pMethods->xFileSize(file, &size) != SQLITE_OK)
    throw MalformedPage();
  const auto read = [file](std::uint64_t offset, std::span<char> out) {
    return file->pMethods->xRead(file, out.data(), static_cast<int>(out.size()),
                                 static_cast<sqlite3_int64>(offset)) == SQLITE_OK;
  };
  return {read, static_cast<std::uint64_t>(size)};
}

/// SQLite lets any column hold any type. Returns false where it is not the declared one.
bool pack_cell(KeyBuffer& out, const SqliteCell& cell, OGRFieldType declared) {
  if (cell.kind == Kind::text && declared == OFTString) {
    pack_text(out, cell.bytes);
    return cell.bytes.find('\0') == npos;
  }
  if (cell.kind == Kind::integer && (declared == OFTInteger || declared == OFTInteger64)) {
    pack_integer(out, cell.integer);
    return declared == OFTInteger64 || std::in_range<std::int32_t>(cell.integer);
  }
  if ((cell.kind == Kind::real || cell.kind == Kind::integer) && declared == OFTReal) {
    const double value = cell.kind == Kind::real ? std::bit_cast<double>(cell.integer)
                                                 : static_cast<double>(cell.integer);
    pack_real(out, value);
    return !std::isnan(value);
  }
  pack_null(out);
  return cell.kind == Kind::null;
}

class GeoPackageSource : public LayerSource {
 public:
  GeoPackageSource(OpenLayer opened, const Options& options, Report& report)
      : LayerSource(std::move(opened), options, report) {
    if (is_plain() && !info.files.empty()) plan();
    if (leaves_.empty()) lock_.reset();
  }

  void read(Consumer& consumer) override try {
    if (leaves_.empty()) return LayerSource::read(consumer);
    const Database database = open_database(info.files[0], SQLITE_OPEN_READONLY);
    SqliteTable table = table_in(database);
    std::vector<SqliteCell> cells(std::ranges::max(columns_) + 1);
    constexpr std::size_t part_size = 96;  // Pages: about a batch of points.
    for (std::size_t part = next_part_++; part * part_size < leaves_.size(); part = next_part_++) {
      const std::size_t end = std::min(leaves_.size(), (part + 1) * part_size);
      for (table.start({&leaves_[part * part_size], leaves_.data() + end}); table.next();) {
        if (consumer.batch.full()) consumer.take();
        if (table.read_cells(cells) && append_row(cells, consumer.batch)) {
          consumer.batch.commit(table.id());
        } else {
          read_through_ogr(table.id(), consumer.batch);
        }
      }
      consumer.end_part(part, static_cast<double>(end) / static_cast<double>(leaves_.size()));
    }
  } catch (const MalformedPage& error) {
    throw Error(cat(cannot_read(), ": ", error.what(), "."));
  }

 private:
  /// Finds the pages, if this is an ordinary UTF-8 table whose FID is its row id.
  void plan() try {
    lock_ = open_database(info.files[0], SQLITE_OPEN_READONLY);
    if (!lock_) return;
    sqlite3_exec(lock_.get(), "BEGIN", nullptr, nullptr, nullptr);
    const Statement statement =
        prepare(lock_,
                "SELECT c.name, rootpage, c.pk = 1 AND upper(c.type) = 'INTEGER' "
                "FROM sqlite_master AS t, pragma_table_xinfo(?1) AS c, pragma_encoding "
                "WHERE t.name = ?1 AND t.type = 'table' AND rootpage > 0 AND encoding = 'UTF-8' "
                "AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk') "
                "AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(?1) WHERE hidden) ORDER BY c.cid",
                layer().GetName());
    sqlite3_stmt* const handle = statement.get();
    std::vector<std::string> names;
    std::uint32_t root = 0;
    while (handle != nullptr && sqlite3_step(handle) == SQLITE_ROW) {
      names.push_back(text_in(statement, 0));
      if (sqlite3_column_int(handle, 2) != 0 && names.back() == layer().GetFIDColumn()) {
        root = static_cast<std::uint32_t>(sqlite3_column_int64(handle, 1));
      }
    }

    std::vector<std::string> wanted = names_of(info.fields);
    wanted.emplace_back(layer().GetGeometryColumn());
    for (const std::string& name : wanted)
      columns_.push_back(static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()));
    // Changes in a write-ahead log are not in the pages yet. If there are none, the open
    // transaction keeps any from being moved there.
    const bool has_log =
        file_size(cat(sqlite3_db_filename(lock_.get(), "main"), "-wal")).value_or(0) > 0;
    if (root != 0 && !has_log && std::ranges::max(columns_) < names.size())
      leaves_ = table_in(lock_).leaves(root);
  } catch (const MalformedPage&) {  // OGR will say what is wrong
  }

  /// Returns false if OGR must judge the row.
  bool append_row(std::span<const SqliteCell> cells, Batch& batch) const {
    const SqliteCell& geometry = cells[columns_.back()];
    bool usual = geometry.kind == Kind::blob && append_geopackage_geometry(geometry.bytes, batch);
    for (std::size_t i = 0; usual && i + 1 < columns_.size(); ++i)
      usual = pack_cell(batch.keys, cells[columns_[i]], info.fields[i].type);
    return usual;
  }

  Database lock_ = {nullptr, &sqlite3_close};  // Its transaction keeps the pages as they are.
  std::vector<std::size_t> columns_;           // Those of the key, and then the geometry's.
  std::vector<std::uint32_t> leaves_;
  std::atomic<std::size_t> next_part_ = 0;
};

}  // namespace

bool append_geopackage_geometry(std::string_view blob, Batch& batch) {
  // "GP", the version, flags, the CRS, and an envelope whose kind is in bits 1 to 3 of the flags.
  // Higher flags mark an empty or an extended geometry.
  if (blob.size() < 8 || blob[0] != 'G' || blob[1] != 'P' || blob[2] != 0) return false;
  static constexpr std::array<std::size_t, 5> header_sizes = {8, 40, 56, 56, 72};
  const std::size_t kind = static_cast<unsigned char>(blob[3]) >> 1;
  return kind < header_sizes.size() && blob.size() > header_sizes[kind] &&
         append_wkb(blob.substr(header_sizes[kind]), batch);
}

std::unique_ptr<Source> geopackage_source(OpenLayer opened, const Options& options,
                                          Report& report) {
  return std::make_unique<GeoPackageSource>(std::move(opened), options, report);
}

}  // namespace hullkit::ogr::detail
