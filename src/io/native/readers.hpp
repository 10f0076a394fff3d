#pragma once

#include <map>
#include <variant>

#include "haulplan/io.hpp"
#include "io/parse/tabulator.hpp"

// The readers behind `Reader`. They leave some faults with the intake, so call them through `Intake::whole`.

namespace haulplan::io {

/// What a program hands over beside a problem's JSON, in place of some of its keys.
struct Attachments {
    using Table = std::variant<Sheet, std::filesystem::path>;

    Matrices matrices{};
    /// By key: "hubs", "trucks" or "shipments"; "links", for `network.links`; or "depot", whose only row is
    /// the depot.
    std::map<std::string, Table> tables{};
};

/// From haulplan's JSON, VROOM's JSON or a Li & Lim file.
[[nodiscard]] Problem problem_in(std::string_view text, const std::filesystem::path& file, Intake& intake,
                                 Attachments attachments = {});
/// From either JSON. File names in it are relative to the folder.
[[nodiscard]] Problem problem_in(const Field& top, const std::filesystem::path& folder, Intake& intake,
                                 Attachments attachments = {});
[[nodiscard]] Problem problem_in(const Tables& given, Tabulator& tabulator);
/// With `snap_to`, which is then the same network.
[[nodiscard]] std::vector<Hub> hubs_in(const std::filesystem::path& file, const Network& network,
                                       Network* snap_to, Intake& intake);
/// With its problem, it may also be VROOM's output.
[[nodiscard]] Plan plan_in(std::string_view json, const std::filesystem::path& file, Intake& intake,
                           const Problem* problem = nullptr);
[[nodiscard]] Plan plan_in(const Field& top, const Problem* problem);
/// JSON or, by its name, a table of stops.
[[nodiscard]] Plan plan_in_file(const std::filesystem::path& file, Intake& intake, const Problem* problem);
/// Gives ids the problem's spelling. Throws InputError, at that place, if most of the work is not the
/// problem's.
void match_plan(Plan& plan, const Problem& problem, const std::filesystem::path& place);
/// From the table of stops, as `Tabulator::open` has given it.
[[nodiscard]] Plan plan_in_table(std::optional<std::string> bytes, const std::filesystem::path& file,
                                 Tabulator& tabulator);
[[nodiscard]] Events events_in(std::string_view json, const Problem& problem,
                               const std::filesystem::path& file, Intake& intake);
[[nodiscard]] Events events_in(const Field& top, const Problem& problem, const std::filesystem::path& file,
                               Intake& intake);

}  // namespace haulplan::io
