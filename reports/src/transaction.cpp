#include "besselia/reports/transaction.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <random>
#include <regex>

namespace besselia::reports {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int error) {
  throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
}

using OpenFile = std::unique_ptr<FILE, int (*)(FILE*)>;

/// A part that can be locked has no writer. Where there are no locks, all parts stay.
void remove_abandoned_parts(const fs::path& folder) {
  static const std::regex part_name(R"(\.besselia-[0-9a-f]{8}\.part)");
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (std::regex_match(entry.path().filename().string(), part_name) &&
        fs::is_regular_file(entry.symlink_status(ignored))) {
      const OpenFile part(std::fopen(entry.path().c_str(), "re"), std::fclose);
      if (part && flock(fileno(part.get()), LOCK_SH | LOCK_NB) == 0) {
        fs::remove(entry.path(), ignored);
      }
    }
  }
}

/// False if another process took the new part for an abandoned one, just before its lock.
bool claim_part(FILE* part) {
  while (flock(fileno(part), LOCK_EX) != 0 && errno == EINTR) {
  }
  struct stat status {};
  return fstat(fileno(part), &status) != 0 || status.st_nlink > 0;
}

}  // namespace

Transaction::~Transaction() {
  std::error_code ignored;
  for (const auto& file : staged_) {
    fs::remove(file.temporary, ignored);
  }
}

void Transaction::stage(const fs::path& path, std::string_view contents) {
  stage(path, [contents](const Sink& sink) { sink(contents); });
}

void Transaction::stage(const fs::path& path, const std::function<void(const Sink&)>& write) {
  std::error_code error;
  const auto place =
      fs::weakly_canonical(fs::absolute(path), error);  // Through links, not over them.
  if (error) {
    fail(path, error.value());
  }
  if (fs::exists(place) && !fs::is_regular_file(place)) {
    fail(path, fs::is_directory(place) ? EISDIR : EINVAL);
  }
  if (fs::create_directories(place.parent_path(), error); error) {
    fail(path, error.value());
  }
  if (swept_.insert(place.parent_path()).second) {
    remove_abandoned_parts(place.parent_path());
  }
  Staged staged{{}, place, {nullptr, std::fclose}};
  do {
    staged.temporary =
        place.parent_path() / fmt::format(".besselia-{:08x}.part", std::random_device()());
    staged.file.reset(std::fopen(staged.temporary.c_str(), "wbxe"));
    if (!staged.file) {
      fail(path, errno);
    }
  } while (!claim_part(staged.file.get()));
  if (const auto earlier = fs::status(place, error); fs::exists(earlier)) {
    fs::permissions(staged.temporary, earlier.permissions(), error);
  }
  FILE* file = staged_.emplace_back(std::move(staged)).file.get();
  write([&](std::string_view piece) {
    if (std::fwrite(piece.data(), 1, piece.size(), file) != piece.size()) {
      fail(path, errno);
    }
  });
  if (std::fflush(file) != 0 || fsync(fileno(file)) != 0) {
    fail(path, errno);
  }
}

void Transaction::commit() {
  for (const auto& file : staged_) {
    if (std::rename(file.temporary.c_str(), file.path.c_str()) != 0) {
      fail(file.path, errno);
    }
  }
  staged_.clear();
}

void require_writable(const fs::path& path) { Transaction().stage(path, "trial"); }

}  // namespace besselia::reports
