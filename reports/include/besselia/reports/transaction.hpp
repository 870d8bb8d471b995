// Writes a set of files so that a failure leaves the earlier ones whole.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <set>
#include <string_view>
#include <vector>

#include "besselia/reports/reports.hpp"

namespace besselia::reports {

/// Each file is first written and synced beside its place. Errors throw std::system_error, with the
/// path in the message. Without a commit, no file remains; those of a killed process go when the
/// next transaction writes in their folder. A file that is replaced keeps its mode.
class Transaction {
 public:
  Transaction() = default;
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();

  void stage(const std::filesystem::path& path, std::string_view contents);
  void stage(const std::filesystem::path& path, const std::function<void(const Sink&)>& write);
  /// Moves the files into place, in the order of staging.
  void commit();

 private:
  struct Staged {
    std::filesystem::path temporary;
    std::filesystem::path path;
    std::unique_ptr<FILE, int (*)(FILE*)> file;  ///< Its lock shows that its writer lives.
  };

  std::vector<Staged> staged_;
  std::set<std::filesystem::path> swept_;
};

/// Fails now, and not after a long run, if the file cannot be written.
void require_writable(const std::filesystem::path& path);

}  // namespace besselia::reports
