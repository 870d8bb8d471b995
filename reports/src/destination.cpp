#include "besselia/reports/destination.hpp"

#include <fmt/format.h>

#include <fstream>
#include <set>

#include "besselia/reports/transaction.hpp"

namespace besselia::reports {
namespace {

namespace fs = std::filesystem;

std::string contents_of(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// How each kind of output has begun, and what it has held further on, in every release.
bool is_our_output(const fs::path& path) {
  struct Mark {
    std::string_view start;
    std::string_view within;
  };
  constexpr std::array<Mark, 6> marks{{
      {"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">",
       "<tr><td>besselia</td><td>"},
      {"{\n \"format\": ", "\"reference_bits\":"},
      {"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"besselia\" ",
       ""},
      {"# besselia vectors, format ", ""},
      {"{\"audit\":{\"build\":", ""},
      {"## Accuracy: ", "\nbesselia "},
  }};
  const std::string text = contents_of(path);
  // Release notes may begin with our Markdown, and go on.
  const auto last_line = text.size() < 2 ? 0 : text.rfind('\n', text.size() - 2);
  if (text.starts_with("## Accuracy: ") &&
      (last_line == std::string::npos || text.compare(last_line, 10, "\nbesselia ") != 0)) {
    return false;
  }
  return text.empty() || std::ranges::any_of(marks, [&](const Mark& mark) {
           return text.starts_with(mark.start) && text.find(mark.within) != std::string::npos;
         });
}

void require_no_input(const fs::path& path, const std::vector<fs::path>& inputs) {
  for (const fs::path& input : inputs) {
    if (std::error_code missing;
        fs::equivalent(path, input == "-" ? "/dev/stdin" : input, missing)) {
      throw std::runtime_error(
          fmt::format("{} is an input of this run, and would be overwritten. Choose another place "
                      "for the output",
                      path.string()));
    }
  }
}

[[noreturn]] void refuse_foreign(const fs::path& path) {
  throw std::runtime_error(
      fmt::format("{} was not written by besselia, and would be overwritten. Move it, or choose "
                  "another place for the output",
                  path.string()));
}

/// The figures that an earlier report of ours in the folder wrote.
std::set<fs::path> own_figures(const fs::path& folder) {
  if (!fs::is_regular_file(folder / "summary.json") || !is_our_output(folder / "summary.json")) {
    return {};
  }
  std::set<fs::path> figures;
  for (const fs::path& figure : figures_listed_in(folder)) {
    if (figure.extension() == ".png" || figure.extension() == ".pdf") {
      figures.insert(figure);
    }
  }
  return figures;
}

}  // namespace

void require_replaceable(const fs::path& path, const std::vector<fs::path>& inputs) {
  require_no_input(path, inputs);
  if (fs::is_regular_file(path) && !is_our_output(path)) {
    refuse_foreign(path);
  }
}

void Destination::prepare() const {
  std::set<fs::path> places;
  for (const fs::path& path :
       {folder / "summary.json", folder / "index.html", folder / "summary.md", junit, markdown}) {
    if (path.empty()) {
      continue;
    }
    require_replaceable(path, inputs);
    require_writable(path);
    const fs::path place = fs::weakly_canonical(fs::absolute(path));
    const bool is_the_same_text =
        path == markdown && path != junit &&
        place == fs::weakly_canonical(fs::absolute(folder / "summary.md"));
    if (!places.insert(place).second && !is_the_same_text) {
      throw std::runtime_error(
          fmt::format("two outputs would both be written to {}", path.string()));
    }
  }
}

void Destination::write(const Files& files, const validation::Summary& summary,
                        const validation::Cancellation& cancellation) const {
  prepare();
  const auto earlier = own_figures(folder);
  const std::string earlier_page =
      is_our_output(folder / "index.html") ? contents_of(folder / "index.html") : "";
  Transaction transaction;
  for (const auto& [path, contents] : files) {
    require_no_input(folder / path, inputs);
    const bool is_known =
        earlier.contains(path) ||
        earlier_page.find(fs::path(path).replace_extension().string()) != std::string::npos;
    if (path.has_parent_path() && fs::exists(folder / path) && !is_known) {
      refuse_foreign(folder / path);
    }
    transaction.stage(folder / path, contents);
  }
  if (!junit.empty()) {
    transaction.stage(junit, reports::junit(summary));
  }
  if (!markdown.empty()) {
    transaction.stage(markdown, reports::markdown(summary));
  }
  cancellation.check();
  transaction.commit();
  for (const fs::path& figure : earlier) {
    const auto is_figure = [&](const fs::path& input) {
      std::error_code missing;
      return fs::equivalent(folder / figure, input, missing);
    };
    if (std::error_code ignored;
        !files.contains(figure) && std::ranges::none_of(inputs, is_figure)) {
      fs::remove(folder / figure, ignored);
    }
  }
}

}  // namespace besselia::reports
