#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "haulplan/dialect.hpp"
#include "haulplan/io.hpp"

namespace haulplan {

/// The readers of io.hpp, for files as people save them: it takes a `Dialect`, and keeps the warnings. Each
/// call throws InputError with a line for each fault.
class Reader {
public:
    /// Throws InputError for an unknown encoding.
    explicit Reader(Dialect dialect = {});

    [[nodiscard]] Problem problem(const std::filesystem::path& file);
    [[nodiscard]] Problem problem(const Tables& tables);
    [[nodiscard]] Network network(const NetworkFile& source);
    /// On a map, it snaps them to the roads.
    [[nodiscard]] std::vector<Hub> hubs(const std::filesystem::path& file, Network& network);
    /// A file that ends in .csv, .tsv or .xlsx is read as a table of stops, or of events.
    [[nodiscard]] Plan plan(const std::filesystem::path& file);
    /// Ids get the problem's spelling. It also throws if most of the plan's work is not the problem's.
    [[nodiscard]] Plan plan(const std::filesystem::path& file, const Problem& problem);
    [[nodiscard]] Events events(const std::filesystem::path& file, const Problem& problem);

    /// Those since the last call of this. A problem also holds its own.
    [[nodiscard]] std::vector<std::string> take_warnings();

private:
    Dialect dialect_;
    std::vector<std::string> warnings_;
};

}  // namespace haulplan
