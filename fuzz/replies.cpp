// All that a port prints, whatever it is asked. The port is `cat`, so the whole exchange is tried.
#include "besselia/validation/subjects.hpp"
#include "harness.hpp"

namespace besselia::fuzz {

void try_input(std::string_view input) {
  using namespace validation;
  // Starting a port is slow, so each input gets one family, by its length.
  static const std::array families{make_family({}), make_family({.name = "jy"}),
                                   make_family({.name = "ki"})};
  const auto port = command_subject("exec cat " + as_file(input),
                                    {.family = families[input.size() % families.size()]});
  const Batch batch{{{2, 1}, {3, 4}, {5, 6}, {7, 8}}};
  require(port->answer(batch, Scaling::unscaled).size() == batch.points.size(),
          "each point has an answer or a fault");
}

}  // namespace besselia::fuzz
