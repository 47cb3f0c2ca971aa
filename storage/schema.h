// The format of a search's file. docs/database.md describes it.
#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <filesystem>

#include "storage/records.h"

namespace postage {

constexpr int kApplicationId = 0x50535447;  // "PSTG"
constexpr int kFormatVersion = 3;

// Fills an empty database.
void createSchema(SQLite::Database& db, const SearchHeader& header);

// For another strategy or shard of the same search. The caller holds the transaction.
void rewriteHeader(SQLite::Database& db, const SearchHeader& header);

// Changes a file of an earlier format to the current one. The caller holds the transaction.
void upgradeFormat(SQLite::Database& db);

// Lets this connection read a file of an earlier format as if it were upgraded, without changing it.
void viewAsCurrentFormat(SQLite::Database& db);

InputError foreignFileError(const std::filesystem::path& path);

// Throws InputError unless this is a search's file in a format that this build reads.
void checkFormat(SQLite::Database& db, const std::filesystem::path& path);

struct StoredHeader {
  SearchHeader header;
  bool isIntact = false;  // it matches its checksum
};
StoredHeader readHeader(SQLite::Database& db);

}  // namespace postage
