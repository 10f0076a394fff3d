#pragma once

#include <CLI/App.hpp>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/reader.hpp"

// The arguments that name input files and say how to read them. What they read, they print the warnings of.

namespace haulplan::cli {

/// `--encoding`, `--decimal`, `--date-order`, and `--column` with its files.
class DialectArguments {
public:
    void declare(CLI::App& app, bool with_dates);

    /// Returns what `read` gets from a `Reader`.
    template <class Read>
    [[nodiscard]] auto with_reader(const Read& read) const {
        Reader reader(dialect());
        auto result = read(reader);
        warn_of(reader);
        return result;
    }

    [[nodiscard]] Dialect dialect() const;
    /// The mapping's file, if one is read.
    [[nodiscard]] const std::optional<std::string>& columns_file() const { return columns_file_; }
    /// With `--save-columns`. It may replace none of the `inputs`.
    void save_columns(const Dialect& dialect, const std::vector<std::filesystem::path>& inputs) const;

private:
    static void warn_of(Reader& reader);

    std::optional<std::string> encoding_;
    std::optional<std::string> decimal_mark_;
    std::optional<std::string> date_order_;
    std::vector<std::string> columns_;
    std::optional<std::string> columns_file_;
    std::optional<std::string> save_columns_;
};

/// A network file, under the argument `name`.
class NetworkArguments {
public:
    CLI::Option* declare(CLI::App& app, const std::string& name);
    [[nodiscard]] bool given() const { return file_.has_value(); }
    [[nodiscard]] NetworkFile source() const;
    /// Applies `--route` to a problem that has brought its own network.
    void choose_route_in(Problem& problem) const;
    [[nodiscard]] Network read(const DialectArguments& dialect) const;

private:
    std::optional<std::string> file_;
    std::optional<std::string> cost_;
    std::optional<std::string> nodes_;
    std::optional<std::string> route_;
    TruckProfile profile_;
};

/// A problem, as one file or as tables, and the files that go with it.
class ProblemArguments {
public:
    /// Call it last, since it opens a group of options.
    void declare_tables(CLI::App& app);
    /// The positional arguments: a problem file, unless there are tables, and then the `others`. `needs` says
    /// in words what they all are.
    void declare_files(CLI::App& app, const std::vector<std::string>& others = {},
                       const std::string& needs = "");

    /// Throws InputError if there is neither it nor a table.
    [[nodiscard]] std::optional<std::string> file() const;
    /// One of the others.
    [[nodiscard]] const std::string& other(std::size_t index) const;
    /// Every file that is named.
    [[nodiscard]] std::vector<std::filesystem::path> inputs() const;

    /// A command that has `--quiet` also shows how the tables were read, unless that is given.
    [[nodiscard]] Problem read() const;
    [[nodiscard]] Plan read_plan(const std::string& file, const Problem& problem) const;
    [[nodiscard]] Events read_events(const std::string& file, const Problem& problem) const;

private:
    [[nodiscard]] std::vector<std::filesystem::path> table_files() const;
    /// `--depot` names a hub, a point or a table.
    [[nodiscard]] bool depot_is_table() const;
    [[nodiscard]] Problem read_with(Reader& reader) const;

    const CLI::App* app_ = nullptr;
    std::vector<std::string> files_;
    std::size_t others_ = 0;
    std::string usage_;
    DialectArguments dialect_;
    NetworkArguments network_;
    std::optional<std::string> shipments_;
    std::optional<std::string> trucks_;
    std::optional<std::string> hubs_;
    std::optional<std::string> depot_;
    std::optional<double> cost_per_distance_;
    std::optional<std::string> time_unit_;
    std::optional<std::string> distance_unit_;
    std::optional<std::string> transfers_;
    std::optional<std::string> margin_;
    std::optional<std::string> traffic_;
    std::optional<std::string> incompatible_;
    std::optional<std::string> cost_per_longest_route_;
};

}  // namespace haulplan::cli
