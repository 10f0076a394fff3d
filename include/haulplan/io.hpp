#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/dialect.hpp"
#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"
#include "haulplan/reroute.hpp"

// Every reader throws InputError with a line for each fault: the file, the line or key, and the cause. For
// files that need a `Dialect`, see reader.hpp.

namespace haulplan {

/// A problem given as tables. Each file is CSV, or an .xlsx workbook with a sheet for that table.
struct Tables {
    std::optional<NetworkFile> network{};
    std::filesystem::path shipments{};
    std::filesystem::path trucks{};
    std::optional<std::filesystem::path> hubs{};
    /// A hub; or a place of its own, as "42.4952,1.5005" or "Yard=42.4952,1.5005".
    std::optional<std::string> depot{};
    double cost_per_distance = 1;
    /// Of travel times: "seconds", "minutes" or "hours". Clock times need it.
    std::optional<std::string> time_unit{};
    /// Its sheets give the tables that have no file above.
    std::optional<std::filesystem::path> workbook{};
    std::optional<DistanceUnit> distance_unit{};
    /// A table of hubs whose only row is the depot. By default the workbook's sheet "Depot".
    std::optional<std::filesystem::path> depot_table{};
    /// The problem's keys of these names, written as in cells: "0:10", "food+chemicals; food+waste", "0.5"
    /// and "07:00-09:00 x 1.5; 16:00-18:00 x 1.3".
    std::optional<std::string> margin{};
    std::optional<std::string> incompatible{};
    std::optional<std::string> cost_per_longest_route{};
    std::optional<std::string> traffic{};
};

/// haulplan's JSON, VROOM's JSON, a VRPLIB, Solomon or Li & Lim file, or a workbook, told apart by content.
[[nodiscard]] Problem read_problem(const std::filesystem::path& file);
/// `file` names the text in errors, and file names inside it are relative to that file's folder.
[[nodiscard]] Problem parse_problem(std::string_view text, const std::filesystem::path& file = "problem");
[[nodiscard]] Problem read_tables(const Tables& tables);
[[nodiscard]] Network read_network(const NetworkFile& source);
/// A table of hubs, each of which must lie in the network.
[[nodiscard]] std::vector<Hub> read_hubs(const std::filesystem::path& file, const Network& network);

/// As `read_hubs`, but on a map it also snaps them to the roads, and adds word of far snaps to `warnings`.
[[nodiscard]] std::vector<Hub> read_and_snap_hubs(const std::filesystem::path& file, Network& network,
                                                  std::vector<std::string>& warnings);

/// From "HEADER=key".
[[nodiscard]] ColumnKey parse_column_key(std::string_view text);
/// A text file with one such line for each column, and the text for it.
[[nodiscard]] ColumnMapping read_column_mapping(const std::filesystem::path& file);
[[nodiscard]] std::string column_mapping_text(const ColumnMapping& mapping);

/// The problem gives them their dimensions and their kind of times.
[[nodiscard]] Events read_events(const std::filesystem::path& file, const Problem& problem);
[[nodiscard]] Events parse_events(std::string_view json, const Problem& problem,
                                  const std::filesystem::path& file = "events");

[[nodiscard]] Plan read_plan(const std::filesystem::path& file);
[[nodiscard]] Plan parse_plan(std::string_view json, const std::filesystem::path& file = "plan");

[[nodiscard]] std::string plan_json(const Plan& plan);
/// A plan from `solve`, in the shape of VROOM's output. It must carry times, which it does if `Clock::unit`
/// is set.
[[nodiscard]] std::string vroom_json(const Problem& problem, const Plan& plan);
/// The problem as JSON that refers to `network` for its roads. Throws InputError for a job, which has no key
/// there.
[[nodiscard]] std::string problem_json(const Problem& problem, const NetworkFile& network);
/// The problem as JSON, for a file in `folder`. A network that came from a file is referred to, by its
/// absolute name if there is no folder; any other is written out. Throws InputError for a truck's own matrix.
[[nodiscard]] std::string problem_file(const Problem& problem,
                                       const std::optional<std::filesystem::path>& folder = std::nullopt);
[[nodiscard]] std::string matrix_csv(const HubMatrix& matrix);
/// The plan for people to read. With `stops`, it lists each route's stops, unless they are very many.
[[nodiscard]] std::string plan_summary(const Problem& problem, const Plan& plan, bool stops = true);

/// Replaces the file in one step: a reader, or a crash, sees the old content or the new, never a part.
/// Throws std::system_error on failure.
void write_file(const std::filesystem::path& file, std::string_view content);

}  // namespace haulplan
