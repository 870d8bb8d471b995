// Result data to pages, figures and files for other programs.
#pragma once

#include <filesystem>
#include <functional>
#include <map>

#include "besselia/proof/results.hpp"
#include "besselia/validation/paper_results.hpp"
#include "besselia/validation/results.hpp"

namespace besselia::reports {

/// The contents of files, by their paths within a report's folder.
using Files = std::map<std::filesystem::path, std::string>;

/// That of `check` is an audit's.
enum class Report : std::uint8_t { audit, proof, paper };

/// Takes a text too long to hold, a piece at a time.
using Sink = std::function<void(std::string_view)>;

/// index.html, summary.json, summary.md, and each figure as PNG and PDF under figures/.
Files audit_report(const validation::Summary& summary);
Files paper_report(const validation::PaperResults& results);

/// An audit of the same domains, with the proof's verdicts in place of its own.
validation::Summary proof_summary(const proof::Proof& proof, validation::Summary audit);
Files proof_report(const proof::Proof& proof, const validation::Summary& summary);

/// For a terminal: the answer and a table of the faults. If verbose, each finding follows in full.
std::string verdict_text(const validation::Summary& summary, bool is_verbose = false);
std::string markdown(const validation::Summary& summary);
std::string junit(const validation::Summary& summary);

/// The maps of errors as CSV, a row for each cell.
void write_cells(const validation::Summary& summary, const Sink& sink);
inline constexpr std::string_view cells_header = "subject,domain,function,x,a,error\n";

/// `files` lists what the report holds, so that the next one in its folder can replace just that.
std::string summary_json(const validation::Summary& summary, const Files& files = {},
                         const proof::Proof& proof = {});

/// The regions and the sample of a stored summary. Throws std::runtime_error, naming the cause.
validation::Summary read_baseline(const std::filesystem::path& file);

/// The figures that the summary.json in a folder lists, if there is one.
std::vector<std::filesystem::path> figures_listed_in(const std::filesystem::path& folder);

}  // namespace besselia::reports
