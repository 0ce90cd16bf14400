#pragma once

#include <sqlite3.h>

#include <memory>
#include <string>

namespace hullkit::ogr::detail {

using Database = std::unique_ptr<sqlite3, decltype(&sqlite3_close)>;
using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

/// For one thread at a time. Null if it fails.
inline Database open_database(const std::string& path, int mode) {
  sqlite3* handle = nullptr;
  const int status = sqlite3_open_v2(path.c_str(), &handle, mode | SQLITE_OPEN_NOMUTEX, nullptr);
  Database database(handle, &sqlite3_close);
  if (status != SQLITE_OK) database.reset();
  return database;
}

/// `table`, if given, is bound to ?1 and must outlive the statement. Null if it fails.
inline Statement prepare(const Database& database, const std::string& sql,
                         const char* table = nullptr) {
  sqlite3_stmt* handle = nullptr;
  sqlite3_prepare_v2(database.get(), sql.c_str(), -1, &handle, nullptr);
  if (handle != nullptr && table != nullptr) sqlite3_bind_text(handle, 1, table, -1, nullptr);
  return {handle, &sqlite3_finalize};
}

inline std::string text_in(const Statement& statement, int column) {
  const unsigned char* const text = sqlite3_column_text(statement.get(), column);
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

}  // namespace hullkit::ogr::detail
