#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/field.hpp"
#include "io/parse/intake.hpp"

namespace haulplan::io {

/// What has been read of a problem, from one file or several.
struct Records {
    std::vector<Field> hubs{};
    std::vector<Field> trucks{};
    std::vector<Field> shipments{};
    /// It becomes the problem's, once the hubs have been snapped to it.
    std::shared_ptr<Network> network{};
    /// False if the network, the matrix or the list of hubs could not be read. No hub then counts as unknown.
    bool has_all_hubs = true;
    bool has_all_trucks = true;
    /// The rows of a table of depots. They are hubs too, and an only one is the depot.
    std::vector<Field> depots{};
    /// Holds the rules of the whole problem.
    std::optional<Field> top{};
};

/// Adds the records to a problem that has its matrices and depot, and validates the whole. A fault in a key
/// of the top level is reported at `top_level(key)`.
void assemble(Problem& problem, Records records, Intake& intake,
              const std::function<std::string(std::string_view)>& top_level);

}  // namespace haulplan::io
