#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/solve.hpp"
#include "io/parse/json.hpp"
#include "io/vroom/router.hpp"

// From VROOM's request to VROOM's answer, for the command and for the service.

namespace haulplan::vroom {

/// VROOM's codes, and vroom-express' for a request that passes a limit.
enum class Code { ok = 0, internal = 1, input = 2, routing = 3, too_large = 4 };

inline constexpr unsigned deepest_exploration = 5;

struct Options {
    /// `-g`, `-c`, `-x` and `-l`.
    bool geometry = false;
    bool plan_mode = false;
    unsigned exploration = deepest_exploration;
    std::optional<double> limit{};
    /// No solve takes longer, whatever its limit.
    double most_seconds = unlimited;
    /// Its threads, its flag to stop and its listener are used.
    SolveOptions solve{};
};

/// The seconds that so many orders are solved for, where the caller sets no limit and waits for the answer.
[[nodiscard]] double usual_seconds(std::size_t orders);

/// `name` stands for the text in messages. Throws InputError and RoutingError.
[[nodiscard]] io::Json answer(std::string text, const std::string& name, const Options& options,
                              io::Router& router, std::vector<std::string>& warnings);

/// The code and the message for what has been thrown.
[[nodiscard]] std::pair<Code, std::string> failure_of(const std::exception& error);
[[nodiscard]] io::Json error_json(Code code, const std::string& message);
/// On one line. Bytes that are no UTF-8 are replaced.
[[nodiscard]] std::string compact(const io::Json& json);

}  // namespace haulplan::vroom
