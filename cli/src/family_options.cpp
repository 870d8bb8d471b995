// The options that choose a family, and the command that lists the choices.
#include <fmt/ranges.h>

#include <iostream>

#include "commands.hpp"
#include "number_input.hpp"

namespace besselia::cli {

void add_family(CLI::App& command, validation::FamilyChoice& family) {
  std::vector<std::string> names;
  std::string families;
  std::string forms;
  for (const auto& each : validation::all_families()) {
    const auto& record = each->record();
    if (!record.form.empty()) {
      forms += fmt::format("\n{}, of {}: {}", record.form, record.name, record.title);
    } else if (std::ranges::count(names, record.name) == 0) {
      names.push_back(record.name);
      families += fmt::format("\n{}: {}", record.name, record.title);
    }
  }
  command
      .add_option("--family", family.name,
                  fmt::format("The functions (default: {}){}", family.name, families))
      ->transform(CLI::IsMember(names, CLI::ignore_case));
  command.add_option("--form", family.form, "Another form of the family's values" + forms);
  command.add_option_function<std::string>(
      "--sigma",
      [&family, &command](const std::string& text) {
        const auto* exact = command.get_option_no_throw("--exact");
        family.sigma =
            number_value(typed_number("--sigma", text), exact != nullptr && exact->count() > 0);
      },
      "The real part of a complex order (default: a table's, or as under --family)");
}

Action declare_families(CLI::App& command) {
  const auto* scalars =
      command.add_option("--scalars", "List instead the scalar types of the family of this name")
          ->expected(1)
          ->type_name("NAME");
  return [scalars] {
    if (scalars->count() > 0) {
      const auto family = validation::make_family({.name = scalars->as<std::string>()});
      for (const auto& scalar : family->scalar_types()) {
        if (!scalar.is_study) {
          std::cout << scalar.name << '\n';
        }
      }
      return success;
    }
    for (const auto& family : validation::all_families()) {
      const std::string arguments = family->record().arguments();
      std::cout << (arguments.empty() ? "--family " + family->record().name
                                      : arguments.substr(0, arguments.size() - 1))
                << '\n';
    }
    return success;
  };
}

}  // namespace besselia::cli
