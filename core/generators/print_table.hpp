// Writes nested arrays of numbers as C++ initialisers, in exact hexadecimal.
#pragma once

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string_view>

template <class Entry>
void print_entry(const Entry& entry) {
  if constexpr (requires { entry.size(); }) {
    const bool is_one_line = entry.size() <= 4;
    std::cout << (is_one_line ? "{{" : "{{\n");
    for (std::size_t i = 0; i < entry.size(); ++i) {
      print_entry(entry[i]);
      std::cout << (!is_one_line ? ",\n" : i + 1 < entry.size() ? ", " : "");
    }
    std::cout << "}}";
  } else {
    std::cout << std::hexfloat << static_cast<double>(entry);
  }
}

template <class Member>
void print_member(std::string_view name, const Member& member) {
  std::cout << '.' << name << " = ";
  print_entry(member);
  std::cout << ",\n";
}

/// The folder of the generated headers, which is a generator's one argument.
class HeaderFolder {
 public:
  HeaderFolder(int argc, char** argv)
      : folder_(argc == 2 ? argv[1] : throw std::runtime_error("usage: GENERATOR FOLDER")) {}

  /// Writes NAME.hpp, with what `print_tables` prints. The old file stays if that throws.
  void write(const std::string& name, std::initializer_list<std::string_view> layouts,
             const auto& print_tables) const {
    std::ostringstream text;
    auto* const terminal = std::cout.rdbuf(text.rdbuf());
    std::cout << "// Written by scripts/generate-tables. Do not edit.\n#pragma once\n\n";
    for (const auto layout : layouts) {
      std::cout << "#include \"besselia/detail/" << layout << ".hpp\"\n";
    }
    // clang-tidy would spend seconds on a long table, in each file that includes it.
    std::cout << "\n// clang-format off\nnamespace besselia::detail::generated {\n\n"
              << "#ifdef __clang_analyzer__\n#pragma clang system_header\n#endif\n\n";
    print_tables();
    std::cout << "}  // namespace besselia::detail::generated\n";
    std::cout.rdbuf(terminal);
    const auto path = folder_ / (name + ".hpp");
    create_directories(path.parent_path());
    if (!(std::ofstream(path) << text.str()).flush()) {
      throw std::runtime_error("cannot write " + path.string());
    }
  }

 private:
  std::filesystem::path folder_;
};
