// The rows are fed to an aggregate function, which spares SQLite from returning them one by one.

#include "read/geopackage_source.hpp"

#include <sqlite3.h>

#include <atomic>
#include <exception>

#include "read/geometry.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

using Database = std::unique_ptr<sqlite3, decltype(&sqlite3_close)>;
using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

Database open_database(const std::string& path) {
  sqlite3* handle = nullptr;
  const int status =
      sqlite3_open_v2(path.c_str(), &handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, nullptr);
  Database database(handle, &sqlite3_close);
  if (status != SQLITE_OK) database.reset();
  if (database) sqlite3_busy_timeout(handle, 5000);
  return database;
}

/// Null if it fails.
Statement prepare(const Database& database, const std::string& sql) {
  sqlite3_stmt* handle = nullptr;
  if (database) sqlite3_prepare_v2(database.get(), sql.c_str(), -1, &handle, nullptr);
  return {handle, &sqlite3_finalize};
}

std::string identifier(std::string_view name) {
  std::string text = "\"";
  for (const char c : name) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

std::string_view bytes_of(sqlite3_value* value) {
  const void* const data = sqlite3_value_blob(value);
  return {static_cast<const char*>(data), static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

/// SQLite lets any column hold any type. Returns false where it is not the declared one.
bool pack_cell(std::string& out, sqlite3_value* value, OGRFieldType declared) {
  const int stored = sqlite3_value_type(value);
  if (stored == SQLITE_TEXT && declared == OFTString) {
    const std::string_view text = bytes_of(value);
    pack_text(out, text);
    return text.find('\0') == std::string_view::npos;
  }
  if (stored == SQLITE_INTEGER && (declared == OFTInteger || declared == OFTInteger64)) {
    const std::int64_t integer = sqlite3_value_int64(value);
    pack_integer(out, integer);
    return declared == OFTInteger64 || std::in_range<std::int32_t>(integer);
  }
  if (stored == SQLITE_FLOAT && declared == OFTReal) {
    pack_real(out, sqlite3_value_double(value));
    return true;
  }
  pack_null(out);
  return stored == SQLITE_NULL;
}

class GeoPackageSource : public LayerSource {
 public:
  GeoPackageSource(OpenLayer opened, const Options& options, Report& report)
      : LayerSource(std::move(opened), options, report) {
    if (is_plain() && info.fields.size() < 100 && !info.files.empty()) plan();
  }

  void read(Consumer& consumer) override {
    if (query_.empty()) return LayerSource::read(consumer);
    Scan scan = {this, &consumer, nullptr};
    const Database database = open_database(info.files[0]);
    if (!database) throw Error(cannot_read() + ": SQLite cannot open it.");
    sqlite3_create_function_v2(
        database.get(), "take", -1, SQLITE_UTF8 | SQLITE_DIRECTONLY, &scan, nullptr, &step,
        [](sqlite3_context* /*context*/) {}, nullptr);
    // One transaction, so that the file is locked and checked once rather than for each part.
    sqlite3_exec(database.get(), "BEGIN", nullptr, nullptr, nullptr);
    const Statement statement = prepare(database, query_);
    const auto fail = [&] {
      throw Error(cat(cannot_read(), ": ", sqlite3_errmsg(database.get()), "."));
    };
    if (!statement) fail();

    for (std::size_t part = next_part_++; part < part_count_; part = next_part_++) {
      const std::uint64_t start = part * part_size_;
      const std::uint64_t end = start + std::min(part_size_ - 1, id_span_ - start);
      sqlite3_bind_int64(statement.get(), 1, static_cast<std::int64_t>(least_id_ + start));
      sqlite3_bind_int64(statement.get(), 2, static_cast<std::int64_t>(least_id_ + end));
      const int status = sqlite3_step(statement.get());
      if (scan.failure) std::rethrow_exception(scan.failure);
      if (status != SQLITE_ROW) fail();
      sqlite3_reset(statement.get());
      consumer.end_part(part, static_cast<double>(part + 1) / static_cast<double>(part_count_));
    }
  }

 private:
  struct Scan {
    GeoPackageSource* source;
    Consumer* consumer;
    std::exception_ptr failure;
  };

  /// Sets the query, unless this is not a UTF-8 table whose FID is its row id.
  void plan() {
    const Database database = open_database(info.files[0]);
    const Statement check = prepare(
        database,
        "SELECT 1 FROM sqlite_master, pragma_table_info(?1) AS c, pragma_encoding "
        "WHERE sqlite_master.name = ?1 AND sqlite_master.type = 'table' AND encoding = 'UTF-8' "
        "AND c.name = ?2 AND c.pk = 1 AND upper(c.type) = 'INTEGER' "
        "AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk')");
    if (!check) return;
    sqlite3_bind_text(check.get(), 1, layer().GetName(), -1, nullptr);
    sqlite3_bind_text(check.get(), 2, layer().GetFIDColumn(), -1, nullptr);
    if (sqlite3_step(check.get()) != SQLITE_ROW) return;

    const std::string table = identifier(layer().GetName());
    const std::string id = identifier(layer().GetFIDColumn());
    const Statement range = prepare(database, cat("SELECT (SELECT min(", id, ") FROM ", table,
                                                  "), (SELECT max(", id, ") FROM ", table, ")"));
    if (!range || sqlite3_step(range.get()) != SQLITE_ROW) return;
    least_id_ = static_cast<std::uint64_t>(sqlite3_column_int64(range.get(), 0));
    id_span_ = static_cast<std::uint64_t>(sqlite3_column_int64(range.get(), 1)) - least_id_;
    part_size_ = std::max<std::uint64_t>(8192, id_span_ >> 16);
    part_count_ = id_span_ / part_size_ + 1;

    query_ = cat("SELECT take(", id, ", ", identifier(layer().GetGeometryColumn()));
    for (const Field& field : info.fields) query_ += ", " + identifier(field.name);
    query_ += cat(") FROM ", table, " WHERE ", id, " BETWEEN ?1 AND ?2");
  }

  static void step(sqlite3_context* context, int /*count*/, sqlite3_value** row) {
    Scan& scan = *static_cast<Scan*>(sqlite3_user_data(context));
    try {
      if (scan.consumer->batch.full()) scan.consumer->take();
      scan.source->append_row(row, scan.consumer->batch);
    } catch (...) {  // No exception may pass through SQLite.
      scan.failure = std::current_exception();
      sqlite3_result_error_code(context, SQLITE_ABORT);
    }
  }

  void append_row(sqlite3_value** row, Batch& batch) {
    const std::int64_t id = sqlite3_value_int64(row[0]);
    const int stored = sqlite3_value_type(row[1]);
    if (stored == SQLITE_NULL) return batch.skip(id, Event::no_geometry);
    bool usual = stored == SQLITE_BLOB && append_geopackage_geometry(bytes_of(row[1]), batch);
    sqlite3_value** cell = row + 2;
    for (const Field& field : info.fields)
      usual = usual && pack_cell(batch.keys, *cell++, field.type);
    if (!usual) return read_through_ogr(id, batch);
    batch.commit(id);
  }

  std::string query_;
  std::uint64_t least_id_ = 0;  // Unsigned, so that sums wrap where ids are negative.
  std::uint64_t id_span_ = 0;
  std::uint64_t part_size_ = 0;
  std::size_t part_count_ = 0;
  std::atomic<std::size_t> next_part_ = 0;
};

}  // namespace

bool append_geopackage_geometry(std::string_view blob, Batch& batch) {
  // "GP", the version, flags, the CRS, and an envelope whose kind is in bits 1 to 3 of the flags.
  // Higher flags mark an empty or an extended geometry.
  if (blob.size() < 8 || !blob.starts_with(std::string_view("GP\0", 3))) return false;
  constexpr std::array<std::size_t, 5> header_sizes = {8, 40, 56, 56, 72};
  const std::size_t kind = static_cast<unsigned char>(blob[3]) >> 1;
  return kind < header_sizes.size() && blob.size() > header_sizes[kind] &&
         append_wkb(blob.substr(header_sizes[kind]), batch);
}

std::unique_ptr<Source> geopackage_source(OpenLayer opened, const Options& options,
                                          Report& report) {
  return std::make_unique<GeoPackageSource>(std::move(opened), options, report);
}

}  // namespace hullkit::ogr::detail
