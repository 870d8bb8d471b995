#include "besselia/validation/hard_cases.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <sstream>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"
#include "besselia/validation/wording.hpp"
#include "case_list.hpp"

namespace besselia::validation {
namespace {

/// A file that is open to read, beside other readers, or to append to, alone. Appending keeps its
/// mode, its links, and rows that a person adds without the lock.
class LockedFile {
 public:
  LockedFile(const std::filesystem::path& path, bool appends) : path_(path), appends_(appends) {
    // An editor may replace the file while this waits for its lock.
    for (bool is_current = false; !is_current;) {
      file_.reset(std::fopen(path == "-" ? "/dev/stdin" : path.c_str(), appends ? "a+e" : "re"));
      if (!file_) {
        fail(errno);
      }
      // A file system without locks is used without them.
      while (flock(descriptor(), appends ? LOCK_EX : LOCK_SH) != 0 && errno == EINTR) {
      }
      struct stat held {};
      struct stat named {};
      is_current = !appends || fstat(descriptor(), &held) != 0 ||
                   (stat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino);
    }
  }

  [[nodiscard]] std::string contents() const {
    std::string bytes;
    std::array<char, 1U << 16U> piece{};
    while (const auto size = read(descriptor(), piece.data(), piece.size())) {
      if (size < 0 || bytes.size() > largest_table) {
        fail(size < 0 ? errno : EFBIG);
      }
      bytes.append(piece.data(), static_cast<std::size_t>(size));
    }
    return bytes;
  }

  /// All of the bytes, or none.
  void append(std::string_view bytes) const {
    const auto end = lseek(descriptor(), 0, SEEK_END);
    while (!bytes.empty()) {
      const auto size = write(descriptor(), bytes.data(), bytes.size());
      if (size < 0) {
        const int cause = errno;
        fail(ftruncate(descriptor(), end) == 0 ? cause : errno);
      }
      bytes.remove_prefix(static_cast<std::size_t>(size));
    }
    if (fsync(descriptor()) != 0) {
      fail(errno);
    }
  }

 private:
  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  [[noreturn]] void fail(int cause) const {
    throw InputError(fmt::format("cannot {} {}: {}", appends_ ? "write" : "read", path_.string(),
                                 std::strerror(cause)));
  }

  std::filesystem::path path_;
  bool appends_;
  std::unique_ptr<FILE, int (*)(FILE*)> file_{nullptr, std::fclose};
};

void require_room_for_cases(const detail::CaseList& list, const std::filesystem::path& file) {
  if (!list.has_header() || list.is_another_table()) {
    throw InputError(fmt::format("points can be added to {} only under a header such as x,a,why",
                                 file.string()));
  }
}

}  // namespace

std::vector<HardCase> read_hard_cases(const std::filesystem::path& file, bool may_grow) {
  namespace fs = std::filesystem;
  if (may_grow && file != "-" && !fs::exists(file)) {
    return {};
  }
  if (may_grow && (!fs::is_regular_file(file) || access(file.c_str(), W_OK) != 0)) {
    throw InputError(
        fmt::format("cannot write {}: {}", file.string(),
                    fs::is_regular_file(file) ? std::strerror(errno) : "it is no file"));
  }
  const std::string bytes = LockedFile(file, false).contents();
  const detail::CaseList list(bytes, file);
  if (may_grow && !bytes.empty()) {
    require_room_for_cases(list, file);
  }
  if (may_grow && !list.flaw().empty()) {
    throw InputError(list.flaw());
  }
  if (may_grow || (list.has_header() && list.flaw().empty())) {
    return list.cases();
  }
  try {
    std::istringstream input(bytes);
    const Table table = read_table(input, file, {.wants_values = false});
    std::vector<HardCase> cases;
    cases.reserve(table.x.size());
    for (std::size_t row = 0; row < table.x.size(); ++row) {
      cases.push_back({{table.x[row].value, table.a[row].value}});
    }
    return cases;
  } catch (const InputError& error) {
    throw InputError(list.flaw().empty() ? error.what() : list.flaw());
  }
}

void keep_hard_cases(const std::filesystem::path& file, const Summary& summary) {
  const auto sigma = summary.family.sigma;
  const LockedFile locked(file, true);
  const std::string bytes = locked.contents();
  std::string added = bytes.empty() ? detail::CaseList::opening(sigma.has_value()) : "";
  // A row that someone has spoilt meanwhile is no reason to lose this run's.
  detail::CaseList list(bytes + added, file);
  require_room_for_cases(list, file);
  auto known = list.cases();
  const auto add = [&](const WorstPoint& worst, std::string_view what) {
    if (std::ranges::none_of(known, [&](const HardCase& other) {
          return other.point == worst.point && (!sigma || !other.sigma || other.sigma == sigma);
        })) {
      known.push_back({worst.point, sigma});
      added += list.row_for(known.back(),
                            fmt::format("{}: {:.3g} in {} in {}", what, worst.error,
                                        value_name(worst, summary), summary.sample.scalar));
    }
  };
  for (const FoundFault& fault : summary.faults) {
    add(fault.worst, "a fault");
  }
  for (const Claim& claim : summary.claims) {
    if (claim.worst) {
      add(*claim.worst,
          claim.verdict == Verdict::fail ? "a fault" : "the worst of " + claim.domain);
    }
  }
  locked.append(added);
}

}  // namespace besselia::validation
